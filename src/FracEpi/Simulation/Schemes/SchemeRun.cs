using FracEpi.Models;
using FracEpi.Numerics;
using FracEpi.Simulation.Systems;
using FracEpi.Support;
using static FracEpi.Support.NumberText;

namespace FracEpi.Simulation.Schemes;

/// <summary>Runs a fixed-step scheme and measures its real error, which is how a published figure is checked.</summary>
internal static class SchemeRun
{
    // An error of this share of a state's size can be seen in a figure.
    private const double Visible = 1e-3;

    // Steps squared, times states: about a minute of summing the history.
    private const double MostWork = 1e12;

    public static Run Of(
        Model model, SimulationOptions options, IProgress<double>? progress, CancellationToken cancellation)
    {
        double width = options.Step ?? (model.End - model.Start) / 1000;
        int steps = Check(model, options.Method, width);
        // By default the output is on the scheme's own grid, so that no error of interpolation is blamed on it.
        if (options is { At: null, Every: null }) options = options with { Every = width * (1 + (steps / 2000)) };
        Run reference =
            model.Simulate(options with { Method = SimulationMethod.Auto, Step = null }, null, cancellation);
        double[] times = [.. reference.Time];

        var dynamics = new ModelDynamics(new CompiledModel(model, findSwitches: false));
        dynamics.Load(model);
        var grid = new GridSolution(dynamics, width, steps);
        March(grid, options.Method, progress, cancellation);

        (double error, int state, double time) = Compare(grid, (DenseSolution)reference.Curves, times);
        List<Warning> warnings =
            [.. reference.Warnings.Where(warning => warning.Code is "initial-jump" or "mixed-orders")];
        if (options.Method is SimulationMethod.Efork2Memoryless && model.Kernels[0].Power is < 1 and double order)
        {
            string speed = Short(Math.Pow(width, order - 1) / GammaFunction.Of(order + 1), 3);
            warnings.Add(new("no-memory",
                $"This scheme drops the history, so it does not solve the fractional equation. "
                + $"At this step it solves the ordinary system, run {speed} times as fast."));
        }
        if (error > Visible)
        {
            warnings.Add(new("scheme-error",
                $"{options.Method.Keyword()} with step {Short(width)} is off by {Short(100 * error, 3)}% of the size "
                + $"of {model.States[state]}: at t = {Short(time)} it gives {Short(grid.ValueAt(state, time))}, and "
                + $"the converged solution is {Short(reference.ValueAt(state, time))}."));
        }
        RunWarnings.AddNegativeStates(model, grid, options.Tolerance, warnings);
        // The error cannot be known more closely than the solution that it is measured from.
        return new Run(model, grid, times, options.Tolerance, Math.Max(error, reference.ErrorEstimate), warnings)
        {
            Method = options.Method,
            Step = width,
            Reference = reference,
        };
    }

    private static int Check(Model model, SimulationMethod method, double width)
    {
        if (!Enum.IsDefined(method)) throw new ArgumentOutOfRangeException(nameof(method));
        double span = model.End - model.Start, steps = Math.Ceiling((span / width) - 1e-9);
        bool sumsHistory = method is not (SimulationMethod.Rk4 or SimulationMethod.Efork2Memoryless);
        double most = Limits.OutputValues / model.States.Count;
        if (sumsHistory) most = Math.Min(most, Math.Floor(Math.Sqrt(MostWork / model.States.Count)));
        Kernel kernel = model.Kernels[0];
        string? mistake = method switch
        {
            _ when !(width > 0 && width <= span) =>
                $"The step {Short(width)} must be above zero and at most the time span, "
                + $"{Short(span)}.",
            _ when steps > most =>
                $"The step {Short(width)} needs {Short(steps, 3)} steps, "
                + $"and the limit for {method.Keyword()} on this model is {Count(most)}. "
                + "Use a larger --step, or --method auto.",
            SimulationMethod.Rk4 when model.Kernels.Any(k => k.Power < 1 || k.Instant != 0) =>
                "rk4 solves ordinary equations only. Add --order 1, or use --method pece or auto.",
            SimulationMethod.Efork2 or SimulationMethod.Efork2Memoryless
                when kernel is not { Instant: 0, Memory: 1 } || model.Kernels.Any(k => k != kernel) =>
                $"{method.Keyword()} needs Caputo's derivative, with one order for all states. "
                + "Add --derivative caputo and --order, or use --method pece or auto.",
            _ => null,
        };
        return mistake is null ? (int)steps : throw new InputException(mistake);
    }

    private static void March(
        GridSolution grid, SimulationMethod method, IProgress<double>? progress, CancellationToken cancellation)
    {
        Scheme scheme = method switch
        {
            SimulationMethod.Pece => new Pece(grid),
            SimulationMethod.ToufikAtangana => new ToufikAtangana(grid, asReprinted: false),
            SimulationMethod.DeressaDuressa => new ToufikAtangana(grid, asReprinted: true),
            SimulationMethod.Rk4 => new Rk4(grid),
            _ => new Efork2(grid, withMemory: method is SimulationMethod.Efork2),
        };
        double[] y = [.. grid.Dynamics.Initial];
        for (int n = 0; n < grid.Steps; n++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (n % 256 == 0) progress?.Report((double)n / grid.Steps);
            scheme.Advance(n, y);
            for (int i = 0; i < y.Length; i++)
            {
                grid.Values[i][n + 1] = Math.Abs(y[i]) < 1e250
                    ? y[i]
                    : throw Diverges(grid, method, i, grid.TimeOf(n + 1));
            }
        }
        progress?.Report(1);
    }

    private static ComputationException Diverges(
        GridSolution grid, SimulationMethod method, int state, double time)
    {
        string advice = grid.Dynamics.Kernels[state].Instant > 0
            ? "This scheme takes the kernel's instant term explicitly, so a smaller --step may not help."
            : "A smaller --step may also help.";
        return new(
            $"{method.Keyword()} with step {Short(grid.Width)} diverges: {grid.Dynamics.Names[state]} is no longer a "
            + $"finite number at t = {Short(time)}. The model itself has a solution, which --method auto finds. "
            + $"{advice}",
            time);
    }

    private static (double Error, int State, double Time) Compare(
        GridSolution grid, DenseSolution exact, double[] times)
    {
        double[] inverseSizes = CheckedSolution.InverseSizes(exact), mine = new double[exact.Size],
            theirs = new double[exact.Size];
        (double Error, int State, double Time) worst = (0, 0, exact.Start);
        foreach (double time in Enumerable.Range(1, grid.Steps).Select(grid.TimeOf).Concat(times))
        {
            grid.Fill(time, mine);
            exact.Fill(time, theirs);
            for (int i = 0; i < mine.Length; i++)
            {
                double error = Math.Abs(mine[i] - theirs[i]) * inverseSizes[i];
                if (error > worst.Error) worst = (error, i, time);
            }
        }
        return worst;
    }
}
