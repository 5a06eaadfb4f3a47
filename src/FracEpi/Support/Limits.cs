namespace FracEpi.Support;

/// <summary>Sizes far above real use. Input past one is refused before any work starts.</summary>
internal static class Limits
{
    public const int ModelBytes = 16 << 20;
    public const int States = 2_000;

    /// <summary>Levels of an expression, before and after its <c>let</c> names expand.</summary>
    public const int Nesting = 200;

    /// <summary>Numbers, names and operations in one expression after its <c>let</c> names expand.</summary>
    public const int ExpressionSize = 200_000;

    /// <summary>The same, summed over the model.</summary>
    public const int ModelSize = 10_000_000;

    /// <summary>Past this size, or its reciprocal, an initial value leaves the solver no room for its digits.</summary>
    public const double InitialSize = 1e200;

    /// <summary>Output times multiplied by states.</summary>
    public const int OutputValues = 10_000_000;
}
