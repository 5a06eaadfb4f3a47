using System.Numerics;
using FracEpi.Models;
using FracEpi.Numerics;

namespace FracEpi.Analysis;

/// <summary>What the linearisation says at an equilibrium, for the model's derivative and orders.</summary>
/// <param name="Jacobian">Over the free states.</param>
/// <param name="Values">The eigenvalues by falling real part. Empty if the Jacobian is not finite.</param>
/// <param name="Verdict">Whether small disturbances die out.</param>
/// <param name="CriticalOrder">The common order at which stability is lost. Null if a zero eigenvalue hides it.</param>
/// <param name="IsArtefact">Whether a non-singular kernel calls a real, positive eigenvalue stable.</param>
internal sealed record LocalStability(
    double[,] Jacobian, Complex[] Values, Stability Verdict, double? CriticalOrder, bool IsArtefact)
{
    private const double AngleTolerance = 1e-10;

    public static LocalStability At(FrozenModel frozen, double[] point)
    {
        double[,] jacobian = frozen.FreeJacobian(point);
        if (!double.IsFinite(jacobian.Largest())) return new(jacobian, [], Stability.Marginal, null, false);
        Kernel[] kernels = [.. frozen.Free.Select(state => frozen.Model.Kernels[state])];
        Complex[] values = Eigenvalues(jacobian);
        Stability verdict = kernels.Distinct().Count() > 1
            ? Worst(jacobian.Blocks().Select(block =>
                OfBlock(jacobian.Part(block), [.. block.Select(i => kernels[i])], frozen.Cancellation)))
            : Worst(values.Select(value => Of(value, kernels[0])));
        bool grows = Array.Exists(values, value => value is { Real: > 0, Imaginary: 0 });
        bool isArtefact = grows && verdict is not Stability.Unstable
            && Array.Exists(kernels, kernel => kernel.Instant > 0);
        return new(jacobian, values, verdict, grows ? 0 : Critical(frozen.Model, values), isArtefact);
    }

    /// <summary>The eigenvalues, with those that are zero to rounding made exactly zero.</summary>
    public static Complex[] Eigenvalues(double[,] matrix)
    {
        double noise = 2e-14 * Enumerable.Range(0, matrix.Size())
            .SelectMany(i => Enumerable.Range(0, i + 1).Select(j => Math.Sqrt(Math.Abs(matrix[i, j] * matrix[j, i]))))
            .DefaultIfEmpty().Max();
        return [.. matrix.Eigenvalues().Select(value => value.Magnitude <= noise ? 0 : value)];
    }

    /// <summary>
    /// What the sector condition is applied to: λ/(1 − aλ), which is λ itself under Caputo's derivative.
    /// </summary>
    public static Complex Effective(Complex eigenvalue, Kernel kernel) =>
        eigenvalue / (1 - (kernel.Instant * eigenvalue));

    /// <summary>The sector condition on one eigenvalue.</summary>
    public static Stability Of(Complex eigenvalue, Kernel kernel)
    {
        double margin = Math.Abs(Effective(eigenvalue, kernel).Phase) - (kernel.Power * Math.PI / 2);
        return eigenvalue == 0 || !(Math.Abs(margin) > AngleTolerance) ? Stability.Marginal
            : margin > 0 ? Stability.Stable
            : Stability.Unstable;
    }

    private static Stability Worst(IEnumerable<Stability> verdicts) => verdicts.DefaultIfEmpty(Stability.Stable).Max();

    private static Stability OfBlock(double[,] block, Kernel[] kernels, CancellationToken cancellation)
    {
        Complex[] values = Eigenvalues(block);
        if (kernels.Distinct().Count() == 1) return Worst(values.Select(value => Of(value, kernels[0])));
        // A zero eigenvalue is a zero at s = 0. A slight shift moves it aside, so that the rest can be counted.
        bool isSingular = values.Contains(0);
        double shift = isSingular ? 1e-9 * values.Max(Complex.Abs) : 0;
        double[,] shifted = Matrices.Make(kernels.Length, (i, j) => block[i, j] - (i == j ? shift : 0));
        return MixedOrders.UnstableZeros(shifted, kernels, cancellation) switch
        {
            > 0 => Stability.Unstable,
            0 when !isSingular => Stability.Stable,
            _ => Stability.Marginal,
        };
    }

    private static double? Critical(Model model, Complex[] values)
    {
        if (values.Length == 0 || values.Contains(0)) return null;
        double caputo = values.Min(value => Math.Abs(value.Phase)) * 2 / Math.PI;
        if (caputo >= 1 || model.Derivative is DerivativeKind.Caputo or DerivativeKind.Ordinary) return caputo;

        // With a non-singular kernel a changes with the order too, so the first loss of stability is searched for.
        ValuePlan plan = model.Varying([model.Definition.ModelOrder]);
        return IsStable(1e-3) ? Bisection.FirstChange(IsStable, 1e-3, 1, steps: 200) ?? 1 : 0;

        bool IsStable(double order)
        {
            plan.Set([order]);
            Kernel kernel = plan.KernelOf(model.Definition.ModelOrder);
            return Array.TrueForAll(values, value => Of(value, kernel) is Stability.Stable);
        }
    }
}
