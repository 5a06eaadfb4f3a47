using FracEpi.Expressions;

namespace FracEpi.Language;

/// <summary>What an expression depends on, beyond numbers and parameters.</summary>
[Flags]
internal enum Uses
{
    None = 0,
    Time = 1,
    Control = 2,
    State = 4,

    /// <summary><c>total</c> or <c>new</c>.</summary>
    Count = 8,

    /// <summary><c>integral</c>, <c>fractional_integral</c> or <c>final</c>.</summary>
    Cost = 16,

    /// <summary>What a rate may use.</summary>
    Dynamics = Time | Control | State,
    Anything = Dynamics | Count | Cost,
}

/// <summary>What a name stands for. A function's body holds the placeholders #0, #1, … for its arguments.</summary>
internal sealed record Meaning(Expr Body, Uses Uses, int Arguments = 0);

/// <summary>A model's names. It does not change once the model is read.</summary>
internal sealed class Scope
{
    public Dictionary<string, Meaning> Names { get; } = [];

    /// <summary>Names whose declaration has a mistake that is already reported.</summary>
    public HashSet<string> Broken { get; } = [];
}
