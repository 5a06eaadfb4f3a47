namespace FracEpi;

/// <summary>A mistake in a model, a data file or an option. The message names the place and the fix.</summary>
public sealed class InputException : Exception
{
    /// <summary>A mistake that has no place in a file.</summary>
    public InputException(string message) : base(message) => Diagnostics = [];

    internal InputException(IReadOnlyList<Diagnostic> diagnostics)
        : base(string.Join("\n\n", diagnostics)) => Diagnostics = diagnostics;

    /// <summary>Each mistake found in a file, in reading order. Empty when the mistake is not in a file.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }
}
