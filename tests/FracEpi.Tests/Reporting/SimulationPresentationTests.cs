using FracEpi.Reporting;

namespace FracEpi.Tests.Reporting;

public class SimulationPresentationTests
{
    private static readonly Model Sir = Examples.Load("sir");

    [Fact]
    public void Labels_name_only_what_differs()
    {
        Assert.Equal(["α = 0.5", "α = 1"], Labels(Sir.WithOrder(0.5), Sir.WithOrder(1)));
        Assert.Equal(["Caputo", "Caputo–Fabrizio"], Labels(Sir, Sir.WithDerivative(DerivativeKind.CaputoFabrizio)));
        Assert.Equal(["Caputo, α = 0.9", "ordinary"], Labels(Sir, Sir.WithDerivative(DerivativeKind.Ordinary)));
        Assert.Equal(["β = 0.4", "β = 0.5"], Labels(Sir, Sir.With("beta", 0.5)));
        Assert.Equal(["run 1", "run 2"], Labels(Sir, Sir));

        static IEnumerable<string> Labels(params Model[] models) =>
            RunLabels.Of(models).Select(label => label.ToLabel());
    }

    [Fact]
    public void A_scheme_is_drawn_beside_the_converged_solution()
    {
        Figure figure = Sir.Simulate(new() { Method = SimulationMethod.Pece, Step = 1 }).Present().ToFigure();
        Assert.Equal(["S", "I", "R"], figure.Panels.Select(panel => panel.Title));
        Assert.Equal(["α = 0.9, converged", "α = 0.9, pece"], figure.Legend.Select(mark => mark.Label));
    }

    [Fact]
    public void Curves_stay_smooth_however_few_the_output_times()
    {
        Run run = Sir.Simulate(new() { At = [160] });
        var curve = (Line)new[] { run }.Present(["I"]).ToFigure().Panels.Single().Marks.Single();
        Assert.Equal(1, curve.Y.Max() / run.Peak("I").Value, 1e-3);
    }

    [Fact]
    public void Many_states_share_panels_by_stem()
    {
        Model ages = Model.Parse("time 0 to 1\n" + string.Concat(Enumerable.Range(1, 20).Select(i =>
            FormattableString.Invariant($"state S{i} = {i}, I{i} = 0\nS{i} -> I{i} : S{i}\n"))));
        Presentation result = ages.Simulate().Present();
        Assert.Equal(
            [("S₁ (dark) to S₂₀ (light)", 20), ("I₁ (dark) to I₂₀ (light)", 20)],
            result.ToFigure().Panels.Select(panel => (panel.Title, panel.Marks.Count)));
        Assert.DoesNotContain("I20", result.ToText());
        Assert.Contains("I20", result.ToText(details: true));
    }
}
