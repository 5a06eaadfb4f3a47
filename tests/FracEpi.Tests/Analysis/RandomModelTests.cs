using System.Globalization;
using System.Text;
using FracEpi.Analysis;
using FracEpi.Expressions;

namespace FracEpi.Tests.Analysis;

/// <summary>Compartment models whose very structure is drawn at random.</summary>
public class RandomModelTests
{
    private static readonly string[] Incidences =
        ["{0}*{1}", "{0}*{1}", "{0}*{1}", "{0}*{1}/(1 + 0.3*{1})", "10*{0}*{1}/({2})", "{0}*{1}*(1 + {1})",
            "{0}*{1}/(1 + 0.1*{0} + {1}^2)"];

    [Fact]
    public void Every_claim_survives_an_independent_check()
    {
        int proved = Enumerable.Range(0, 25).Concat([54, 332, 438])
            .Count(seed => Check(Model.Parse(Draw(new Random(seed)))));
        Assert.InRange(proved, 5, 28);
    }

    // Returns whether some equilibrium was proved globally stable.
    internal static bool Check(Model model)
    {
        AnalysisResult result = model.Analyze();
        var frozen = new FrozenModel(model, default);
        Assert.All(result.Equilibria, point => Assert.InRange(frozen.At(point.Point).Imbalance, 0, 1e-12));
        if (result.Equilibria.FirstOrDefault(point =>
            point is { IsReference: true, Stability: not Stability.Marginal }) is { } free)
            Assert.Equal(result.R0.Value < 1, free.IsStable);
        if (result.R0?.Formula is { } formula)
            Assert.Equal(result.R0.Value, model.ValueOf(formula.Text), 1e-9 * result.R0.Value);
        if (result.EquilibriaAreComplete)
        {
            Assert.All(new EquilibriumSearch(frozen, null).Run(), point =>
                Assert.Contains(result.Equilibria, other =>
                    Equilibria.AreSame(frozen.Structure.Kept, point, other.Point, 1e-6)));
        }
        if (result.Equilibria.SingleOrDefault(point => point.Global.Verdict is Verdict.Proved) is not { } target)
            return false;

        Expr derivative = Build.Sum(model.Definition.Equations.Select(equation => equation.Rate *
            (target.Global.Function.Expression.Differentiate(equation.State)
                + (target.Global.Integrals.GetValueOrDefault(equation.State)?.Expression ?? 0))));
        var sampler = new Sampler(frozen, Sampler.Scales(frozen, [target.Point]),
            [.. result.WellPosedness.Bounds.Select(bound => bound.Limit)]);
        Expr size = VectorField.Gross(derivative);
        Assert.All(sampler.Points(200), point =>
            Assert.True(derivative.Evaluate(frozen.ValuesAt(point)) <= 1e-10 * size.Evaluate(frozen.ValuesAt(point))));
        Assert.Equal(Verdict.Supported,
            new CounterexampleSearch(frozen, target).Run(new Sampler(frozen, Sampler.Scales(frozen, []), [])).Verdict);
        return true;
    }

    internal static string Draw(Random random)
    {
        string[] healthy = ["S", .. Enumerable.Range(1, random.Next(3)).Select(i => $"R{i}")];
        string[] infected = [.. Enumerable.Range(1, random.Next(1, 4)).Select(i => $"I{i}")],
            all = [.. healthy, .. infected];
        var text = new StringBuilder();
        int count = 0;
        void Line(FormattableString line) => text.AppendLine(line.ToString(CultureInfo.InvariantCulture));
        string Pick(string[] from) => from[random.Next(from.Length)];
        void Flow(string from, string to, double size, string shape)
        {
            if (from == to) return;
            Line($"parameter k{++count} = {Math.Round(size * Math.Pow(10, (1.5 * random.NextDouble()) - 1), 4)}");
            Line($"{from} -> {to} : k{count}*{shape}");
        }

        Line($"order alpha = {(random.Next(2) == 0 ? 1 : 0.8)}");
        Line($"time 0 to 10");
        Line($"parameter mu = 0.05");
        Line($"infected {string.Join(", ", infected)}");
        bool isClosed = random.Next(5) == 0;
        foreach (string state in all) Line($"state {state} = {(state == "S" ? 8 : 0.5)}");
        foreach (string state in all.Skip(isClosed ? 1 : 0)) Line($"{state} -> {(isClosed ? "S" : "")} : mu*{state}");
        if (!isClosed) Line($"-> S : 0.5");
        for (int i = 0, infections = random.Next(1, 4); i < infections; i++)
        {
            string source = i == 0 ? "S" : Pick(healthy);
            Flow(source, i == 0 ? "I1" : Pick(infected), 0.05, string.Format(CultureInfo.InvariantCulture,
                Pick(Incidences), source, Pick(infected), string.Join(" + ", all)));
        }
        for (int i = 1; i < infected.Length; i++) Flow(infected[i - 1], infected[i], 0.3, infected[i - 1]);
        for (int extra = random.Next(4); extra > 0; extra--)
        {
            string from = Pick(all);
            Flow(from, Pick(infected.Contains(from) ? all : healthy), 0.2, random.Next(6) == 0
                ? $"{from}/(1 + {from})"
                : from);
        }
        return text.ToString();
    }
}
