using FracEpi.Analysis;

namespace FracEpi.Exploration;

/// <summary>The equilibria at one value of the varied name.</summary>
/// <param name="Value">That value.</param>
/// <param name="Found">The equilibria.</param>
/// <param name="Failure">Why there are none, if the model cannot take the value.</param>
internal sealed record Slice(double Value, Equilibria Found, string? Failure = null)
{
    public IReadOnlyList<Equilibrium> Points => Found.Points;

    public static Slice At(Model model, string name, double value, CancellationToken cancellation)
    {
        try
        {
            return new(value, Equilibria.Of(model.With(name, value), cancellation));
        }
        catch (Exception e) when (e is InputException or ComputationException)
        {
            return new(value, new([], false), e.Message);
        }
    }
}
