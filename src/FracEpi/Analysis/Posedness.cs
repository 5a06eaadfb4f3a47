using FracEpi.Algebra;
using FracEpi.Expressions;
using FracEpi.Models;
using FracEpi.Numerics;

namespace FracEpi.Analysis;

/// <summary>What is known of one state's equation.</summary>
/// <param name="State">Its name.</param>
/// <param name="NonNegative">Whether it cannot turn negative.</param>
/// <param name="Drain">If it can, the term that goes on draining it at zero. Null if it starts negative.</param>
internal sealed record StateCheck(string State, Verdict NonNegative, Expr? Drain = null)
{
    /// <summary>The largest size of the rate's slope in its own state.</summary>
    public double OwnLipschitz { get; init; } = double.PositiveInfinity;

    /// <summary>The sum of those sizes over all states.</summary>
    public double Lipschitz { get; init; } = double.PositiveInfinity;
}

/// <summary>Works out a model's <see cref="WellPosedness"/>, over its whole time span.</summary>
internal sealed class Posedness
{
    private const int Allowance = 600_000;
    private static readonly double[] Magnifications = [1, 30, 1_000];

    private readonly FrozenModel frozen;
    private readonly Structure structure;
    private readonly Expr[] rates;
    private readonly InvariantRegion regions;

    private Posedness(FrozenModel frozen)
    {
        (this.frozen, structure) = (frozen, frozen.Structure);
        rates = frozen.IsTimeDependent
            ? [.. structure.Definition.Equations.Select(equation => equation.Rate)]
            : structure.Rates;
        regions = new(frozen, rates);
    }

    public static WellPosedness Of(FrozenModel frozen) => new Posedness(frozen).Examine();

    private WellPosedness Examine()
    {
        Bound[] conserved = [.. regions.Conserved()];
        List<Bound> pools = Try(regions.Pools) ?? [], needed = [];
        HashSet<int> safe = Safe(conserved);
        if (safe.Count < rates.Length)
        {
            // A rate such as b − p·b·I is safe within a bound, and the two then keep each other true.
            List<Bound> held =
                [.. (Try(() => regions.Extend([.. conserved, .. pools], coverStart: true)) ?? []).Except(conserved)];
            if (Safe([.. conserved, .. held]).Count == rates.Length) (safe, needed) = ([.. structure.All], held);
        }
        double[] scales = Sampler.Scales(frozen, []);
        Sampler[] samplers =
            [.. Magnifications.Select(factor => new Sampler(frozen, [.. scales.Select(size => factor * size)], []))];
        StateCheck[] checks = [.. structure.All.Select(state =>
            frozen.Model.InitialValues[state] < 0 ? new StateCheck(structure.Names[state], Verdict.Refuted)
            : safe.Contains(state) ? new StateCheck(structure.Names[state], Verdict.Proved)
            : Search(state, samplers))];

        bool canBound = !Array.Exists(checks, check => check.NonNegative is Verdict.Refuted);
        List<Bound> Bounds(bool coverStart) =>
            (canBound ? Try(() => regions.Extend([.. conserved, .. pools.Union(needed)], coverStart)) : null) ?? [];
        Region reached = frozen.Within(Bounds(coverStart: true));
        Func<Expr, Interval> range = canBound ? reached.Range : slope => slope.Enclose(OverAllReals);
        checks = Try(() => checks.Select((check, state) => WithLipschitz(check, state, range)).ToArray()) ?? checks;
        return new WellPosedness(checks)
        {
            Conserved = [.. frozen.Conserved.Select(total => total.Equation)],
            Bounds = Bounds(coverStart: false),
            Pools = pools,
            Needed = needed,
            ContractionHorizon =
                structure.All.Min(state => Horizon(checks[state].Lipschitz, frozen.Model.Kernels[state])),
            OwnHorizon = structure.All.Min(state => Horizon(checks[state].OwnLipschitz, frozen.Model.Kernels[state])),
        };
    }

    // The largest T with (a + b·T^g/Γ(g + 1))·L < 1.
    private static double Horizon(double lipschitz, Kernel kernel) =>
        Math.Pow(Math.Max(0, (1 / lipschitz) - kernel.Instant) * GammaFunction.Of(kernel.Power + 1) / kernel.Memory,
            1 / kernel.Power);

    private T? Try<T>(Func<T?> work) => frozen.Ring.Try(Allowance, work);

    private Interval OverAllReals(string name) =>
        structure.IsState(name) ? Interval.All
        : name == Expr.Time.Name ? new Interval(frozen.Model.Start, frozen.Model.End)
        : frozen.Model[name];

    private HashSet<int> Safe(IEnumerable<Bound> bounds)
    {
        Region region = frozen.Within(bounds);
        bool IsSafe(int state) => region.Range(structure.AtZero(rates[state], [state])).Lower >= 0;
        return Try(() => structure.All.Where(IsSafe).ToHashSet()) ?? [];
    }

    private StateCheck Search(int state, Sampler[] samplers)
    {
        Expr atZero = structure.AtZero(rates[state], [state]);
        Model model = frozen.Model;
        int count = 0, trials = Math.Clamp(2_000 / rates.Length, 10, 200);
        foreach (double[] point in samplers.SelectMany(sampler => sampler.Points(trials)))
        {
            double time = model.Start + ((model.End - model.Start) * (count++ * 0.618034 % 1));
            point[state] = 0;
            double ValueOf(string name) => name == Expr.Time.Name ? time : frozen.ValuesAt(point)(name);
            if (!(atZero.Evaluate(ValueOf) < 0)) continue;
            Expr drain = RateTerm.Split(rates[state], structure.IsState).Select(term => term.Signed)
                .MinBy(term => term.Evaluate(ValueOf))!;
            return new(structure.Names[state], Verdict.Refuted, drain);
        }
        return new(structure.Names[state], count > 0 ? Verdict.Supported : Verdict.Unknown);
    }

    private StateCheck WithLipschitz(StateCheck check, int state, Func<Expr, Interval> range)
    {
        if (structure.Switches(rates[state])) return check;
        var slopes = structure.StatesIn(rates[state])
            .ToDictionary(by => by, by => range(rates[state].Differentiate(structure.Names[by])).Magnitude);
        return check with { OwnLipschitz = slopes.GetValueOrDefault(state), Lipschitz = slopes.Values.Sum() };
    }
}
