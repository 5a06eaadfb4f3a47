using System.Numerics;
using FracEpi.Models;
using FracEpi.Simulation;
using FracEpi.Simulation.Collocation;
using FracEpi.Simulation.Systems;
using FracEpi.Support;

namespace FracEpi.Analysis;

/// <summary>
/// Simulates from seeded starts, for far longer than the slowest mode needs, to see whether all arrive.
/// </summary>
internal sealed class CounterexampleSearch(FrozenModel frozen, Equilibrium target)
{
    private const double Arrived = 0.02;
    private const int MostWork = 60_000;

    private readonly Model model = frozen.Model;

    public (Verdict Verdict, string Outcome) Run(Sampler sampler)
    {
        int[] kept = frozen.Structure.Kept;
        Model distant = model.Until(model.Start + Duration());
        string end = NumberText.Short(distant.End, 2);
        var solver = new ModelSolver(new CompiledModel(model));
        ValuePlan plan = distant.Varying(model.States);
        int arrived = 0, failed = 0, work = 0;
        var accuracy = new Accuracy(1e-4) { MostAttempts = Math.Clamp(2 * MostWork / model.States.Count, 600, 20_000) };
        foreach (double[] start in sampler.Points(Math.Clamp(100 / kept.Length, 3, 16)).TakeWhile(_ => work < MostWork))
        {
            try
            {
                plan.Set(start);
                DenseSolution run = solver.Solve(distant, plan, accuracy, frozen.Cancellation);
                work += run.Steps * kept.Length;
                if (!Array.TrueForAll(kept, i => HasArrived(i, start[i], run.ValueAt(i, distant.End))))
                    return (Verdict.Unknown, $"A run from {Describe(start)} had not arrived by t = {end}.");
                arrived++;
            }
            // A non-singular kernel has no solution at all from some starts.
            catch (ComputationException failure) when (failure.Time == model.Start && model.Kernels[0].Instant > 0)
            {
                failed++;
            }
            catch (ComputationException)
            {
                return (Verdict.Unknown, $"A run from {Describe(start)} could not be finished.");
            }
        }
        string others = failed == 0 ? "" : $" From {NumberText.Count(failed)} more the kernel gives no solution.";
        return arrived > failed
            ? (Verdict.Supported, $"Runs from {NumberText.Count(arrived)} seeded starts all approached it.{others}")
            : (Verdict.Unknown, "Too few trial runs could be made.");
    }

    private bool HasArrived(int state, double from, double at) =>
        Math.Abs(at - target.Point[state]) <= Arrived * (target.Point[state] > 0 ? target.Point[state] : from);

    private string Describe(double[] start) => string.Join(", ",
        frozen.Structure.Kept.Take(8)
            .Select(state => $"{frozen.Structure.Names[state]} = {NumberText.Short(start[state], 3)}"));

    private double Duration() => Math.Min(1e60, model.Kernels.Distinct()
        .SelectMany(kernel => target.Eigenvalues.Select(eigenvalue => Lifetime(eigenvalue, kernel)))
        .Append(model.End - model.Start).Max());

    // A mode decays as exp(s·t) with s^g = λ, where that root exists, and as 1/(λ·t^g) besides if there is memory.
    private static double Lifetime(Complex eigenvalue, Kernel kernel)
    {
        Complex rate = kernel.Memory * LocalStability.Effective(eigenvalue, kernel);
        double damping = -Math.Cos(Math.Min(Math.PI, Math.Abs(rate.Phase) / kernel.Power));
        double ringing = 60 / (Math.Pow(rate.Magnitude, 1 / kernel.Power) * Math.Max(damping, 1e-3));
        return kernel.Power == 1 ? ringing : Math.Max(ringing, Math.Pow(1e9 / rate.Magnitude, 1 / kernel.Power));
    }
}
