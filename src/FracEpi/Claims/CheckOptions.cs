namespace FracEpi;

/// <summary>
/// What a paper says of a model. Its expressions may use the model's names, <c>R0</c>, and <c>S_star</c> for the value
/// of a state S at the equilibrium with the most infected.
/// </summary>
public sealed record CheckOptions
{
    /// <summary>Formulas such as <c>R0 = beta/gamma</c>, or <c>S = N/R0</c> for a state at that equilibrium.</summary>
    public IReadOnlyList<string> Formulas { get; init; } = [];

    /// <summary>Functions of the states that are said to be least at that equilibrium, and never to rise.</summary>
    public IReadOnlyList<string> Lyapunov { get; init; } = [];
}
