using FracEpi.Analysis;
using FracEpi.Reporting;
using FracEpi.Support;
using FracEpi.Typesetting;

namespace FracEpi.Web;

/// <summary>R0 and the local stability of each equilibrium, as the row of tiles that follows the sliders.</summary>
internal static class Headline
{
    private const int MostEquilibria = 3, MostStatesNamed = 2;

    private enum Tone { Plain, Good, Bad }

    public static string Of(Model model, CancellationToken cancellation)
    {
        if (model.States.Count > Equilibria.MostStates)
            return Tile($"Stability", "Not examined", $"The model has more than {Equilibria.MostStates} states.");
        Equilibria found = Equilibria.Of(model, cancellation);
        Equilibrium[] shown = [.. found.Points.OrderBy(point => !point.IsStable).Take(MostEquilibria)];
        string points = shown.Length == 0
            ? Tile($"Equilibria", found.IsComplete ? "None" : "None found", $"with no negative state")
            : string.Concat(found.Points.Where(shown.Contains).Select(point => Fate(model, point)));
        return (model.Infected.Count > 0 ? Reproduction(model) : "") + points + Caveats(model, found);
    }

    private static string Reproduction(Model model)
    {
        var quick = new QuickR0(model);
        double r0 = quick.Evaluate(model.Values);
        Prose title = $"Reproduction number {Notation.R0}";
        if (double.IsNaN(r0)) return Tile(title, "None", $"{quick.Failure}");
        if (Math.Abs(r0 - 1) < 1e-12) return Tile(title, "1", $"exactly at the threshold");
        // Enough digits to tell it from 1.
        string value = NumberText.Short(r0, (int)Math.Clamp(2 - Math.Log10(Math.Abs(r0 - 1)), 4, 13));
        return Tile(title, value, $"{(r0 > 1 ? "the infection can invade" : "a few cases die out")}");
    }

    private static string Fate(Model model, Equilibrium point)
    {
        string title = point.Kind switch
        {
            EquilibriumKind.DiseaseFree => "Disease-free equilibrium",
            EquilibriumKind.Endemic => "Endemic equilibrium",
            _ => "Equilibrium",
        };
        (string verdict, Tone tone) = point switch
        {
            { IsStable: true, Local.IsArtefact: true } => ("Stable by artefact", Tone.Plain),
            { IsStable: true } => ("Locally stable", Tone.Good),
            { Stability: Stability.Unstable } => ("Unstable", Tone.Bad),
            _ => ("Marginal", Tone.Plain),
        };
        IEnumerable<Prose> place = (point.Kind is EquilibriumKind.Endemic ? model.Infected : model.States)
            .Where(point.State.ContainsKey).OrderBy(state => point.State[state] == 0).Take(MostStatesNamed)
            .Select(state => Prose.Of($"{state:name}\u00a0=\u00a0{point.State[state]:4}"));
        if (point.CriticalOrder is > 0 and <= 1 and var order)
            place = place.Append(Prose.Of($"stable below order {order:3}"));
        return Tile($"{title}", verdict, Prose.Join(", ", place), tone);
    }

    private static string Caveats(Model model, Equilibria found)
    {
        List<Prose> caveats = [];
        if (model.DependsOnTime) caveats.Add($"The rates change with time, and are frozen here at the start.");
        if (found.Points.Count > MostEquilibria)
            caveats.Add($"The analysis lists all {found.Points.Count} equilibria.");
        if (found.Points.Any(point => !point.IsIsolated)) caveats.Add($"The equilibria form a continuum.");
        else if (!found.IsComplete) caveats.Add($"The equilibria come from a search, so there may be others.");
        return caveats.Count == 0 ? "" : $"<p>{HtmlRenderer.Render(Prose.Join(" ", caveats))}</p>";
    }

    private static string Tile(Prose title, string value, Prose detail, Tone tone = Tone.Plain) =>
        $"<dl data-tone=\"{tone}\"><dt>{HtmlRenderer.Render(title)}</dt>"
        + $"<dd class=\"value\">{HtmlRenderer.Escape(value)}</dd><dd>{HtmlRenderer.Render(detail)}</dd></dl>";
}
