using FracEpi.Reporting;

namespace FracEpi;

public static partial class Presenters
{
    /// <summary>The run as text, a table, a figure or a document.</summary>
    public static Presentation Present(this Run run) => new SimulationPresentation([run], null);

    /// <summary>Runs of one model, under different orders, derivatives or scenarios, drawn together.</summary>
    /// <param name="runs">The runs, which must have the same states.</param>
    /// <param name="states">The states to draw and summarise; all by default. CSV and JSON always hold all.</param>
    public static Presentation Present(this IEnumerable<Run> runs, IEnumerable<string>? states = null) =>
        new SimulationPresentation([.. runs], states);
}
