using FracEpi.Support;

namespace FracEpi;

/// <summary>
/// How a simulation is solved: by the default solver, or by one of the fixed-step schemes of the literature.
/// </summary>
public enum SimulationMethod
{
    /// <summary>The default solver: adaptive, of high order, and fit for stiff models.</summary>
    Auto,

    /// <summary>The Adams predictor–corrector of Diethelm, Ford and Freed, with one correction.</summary>
    Pece,

    /// <summary>The explicit two-step scheme of Toufik and Atangana.</summary>
    ToufikAtangana,

    /// <summary>The two-stage explicit fractional Runge–Kutta scheme, for Caputo's derivative.</summary>
    Efork2,

    /// <summary><see cref="Efork2"/> without its history term. It does not solve the fractional equation.</summary>
    Efork2Memoryless,

    /// <summary>The classical Runge–Kutta scheme, for order 1.</summary>
    Rk4,

    /// <summary>
    /// <see cref="ToufikAtangana"/> as Deressa and Duressa print it: without the first interval, and divided once
    /// more by Γ of the order. Below order 1 it does not converge.
    /// </summary>
    DeressaDuressa,
}

/// <summary>The accuracy, method and output times of a simulation.</summary>
public sealed record SimulationOptions
{
    internal const double DefaultTolerance = 1e-8;

    /// <summary>The error allowed, relative to each state's own size. From 1e-13 to 0.01; 1e-8 by default.</summary>
    public double Tolerance { get; init; } = DefaultTolerance;

    /// <summary>
    /// The solver. A fixed-step scheme is also compared with the default solver, to give its real error.
    /// </summary>
    public SimulationMethod Method { get; init; }

    /// <summary>The step of a fixed-step scheme. By default a thousandth of the time span.</summary>
    public double? Step { get; init; }

    /// <summary>The output times, in any order. They do not affect the accuracy.</summary>
    public IReadOnlyList<double>? At { get; init; }

    /// <summary>
    /// The gap between output times. With neither this nor <see cref="At"/>, there are a few hundred round ones.
    /// </summary>
    public double? Every { get; init; }

    internal static double CheckTolerance(double tolerance) => tolerance is >= 1e-13 and <= 0.01
        ? tolerance
        : throw new InputException(
            $"The tolerance {NumberText.Short(tolerance)} is out of range. Give one from 1e-13 to 0.01.");
}
