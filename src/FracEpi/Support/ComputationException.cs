namespace FracEpi;

/// <summary>A computation that failed on valid input. The message says where, why and what to try.</summary>
public sealed class ComputationException : Exception
{
    internal ComputationException(string message, double? time = null) : base(message) => Time = time;

    /// <summary>The model time at which a simulation stopped, if the failure has one.</summary>
    public double? Time { get; }
}
