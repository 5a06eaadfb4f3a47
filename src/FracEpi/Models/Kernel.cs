using FracEpi.Numerics;

namespace FracEpi.Models;

/// <summary>
/// One equation for every derivative: y = y₀ + a·f + b·I^g f, with I^g the Riemann–Liouville integral.
/// Solver, adjoint and stability test need no other knowledge of the kind.
/// </summary>
/// <param name="Instant">a, the weight of the present rate.</param>
/// <param name="Memory">b, the weight of the integral.</param>
/// <param name="Power">g, the order of the integral.</param>
internal readonly record struct Kernel(double Instant, double Memory, double Power)
{
    public static Kernel Ordinary => new(0, 1, 1);

    public static Kernel Of(DerivativeKind kind, double order, double? normalization = null)
    {
        if (kind is DerivativeKind.Ordinary) return Ordinary;
        if (kind is DerivativeKind.Caputo) return new(0, 1, order);
        bool exponential = kind is DerivativeKind.CaputoFabrizio;
        double scale = normalization ?? (exponential ? 1 : 1 - order + (order / GammaFunction.Of(order)));
        return new((1 - order) / scale, order / scale, exponential ? 1 : order);
    }
}
