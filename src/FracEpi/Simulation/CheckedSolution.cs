using System.Runtime.CompilerServices;
using FracEpi.Numerics;
using FracEpi.Simulation.Collocation;

namespace FracEpi.Simulation;

/// <summary>A solution with its error for the whole run, measured against a second and much finer run.</summary>
/// <param name="Solution">The solution. It is the caller's to keep.</param>
/// <param name="Error">The largest difference at any time, relative to each unknown's largest size.</param>
internal sealed record CheckedSolution(DenseSolution Solution, double Error)
{
    // Two runs can agree more closely than rounding lets either be right.
    private const double Floor = 2e-15;

    // The tolerance of a step does not bound the error of a run, so a run that misses it gives way to the finer one.
    private const int MostRefinements = 2;

    public static CheckedSolution Of(
        Integrator integrator, Accuracy accuracy, IProgress<double>? progress, CancellationToken cancellation)
    {
        double wanted = accuracy.Tolerance;
        DenseSolution solution = integrator.Solve(accuracy, Stage(progress, 0, 0.35), cancellation).Copy();
        for (int refinements = 0; ; refinements++)
        {
            accuracy = accuracy.Finer;
            DenseSolution finer =
                integrator.Solve(accuracy, refinements == 0 ? Stage(progress, 0.35, 1) : null, cancellation);
            double error = Math.Max(Floor, Difference(solution, finer));
            bool canImprove = refinements < MostRefinements && accuracy.Finer.Tolerance < accuracy.Tolerance / 10
                && double.IsNaN(finer.SlidingFrom);
            if (error <= wanted || !canImprove)
            {
                progress?.Report(1);
                return new CheckedSolution(solution, error);
            }
            solution = finer.Copy();
        }
    }

    /// <summary>For each unknown, one over its largest size; zero if it is zero throughout.</summary>
    public static double[] InverseSizes(DenseSolution solution)
    {
        double[] inverse = new double[solution.Size];
        for (int i = 0; i < inverse.Length; i++)
        {
            (double least, double greatest) = solution.Range(i);
            double size = Math.Max(-least, greatest);
            inverse[i] = size > 1e-280 ? 1 / size : 0;
        }
        return inverse;
    }

    [MethodImpl(LaneMath.Hot)]
    private static double Difference(DenseSolution coarse, DenseSolution fine)
    {
        double[] inverseSizes = InverseSizes(fine), values = new double[fine.Size];
        double largest = 0;
        for (int i = 0; i < values.Length; i++)
            largest = Math.Max(largest, Math.Abs(coarse.Final(i) - fine.Final(i)) * inverseSizes[i]);
        for (int step = 0; step < coarse.Steps; step++)
        {
            // Between the nodes, where the error is greatest.
            foreach (double x in (ReadOnlySpan<double>)[0.007, 0.06, 0.36, 0.73, 0.94])
            {
                double time = coarse.TimeOf(step) + (x * coarse.WidthOf(step));
                if (!coarse.IsSettled(step, time) || !fine.IsSettled(fine.StepAt(time), time)) continue;
                fine.Fill(time, values);
                Lanes weights = StepPolynomial.WeightsAt((time - coarse.TimeOf(step)) / coarse.WidthOf(step));
                for (int i = 0; i < values.Length; i++)
                {
                    largest =
                        double.MaxNative(largest, Math.Abs(coarse[step, i].At(weights) - values[i]) * inverseSizes[i]);
                }
            }
        }
        return largest;
    }

    private static Action<double>? Stage(IProgress<double>? progress, double from, double to) =>
        progress is null ? null : done => progress.Report(from + (done * (to - from)));
}
