using System.Text.Json;
using FracEpi.Reporting;

namespace FracEpi
{
    public static partial class Presenters
    {
        /// <summary>
        /// The analysis as a short results section. Its table is the equilibria; its figure, their eigenvalues.
        /// </summary>
        public static Presentation Present(this AnalysisResult result) =>
            new AnalysisPresentation(result ?? throw new ArgumentNullException(nameof(result)));
    }
}

namespace FracEpi.Reporting
{
    internal sealed class AnalysisPresentation(AnalysisResult result) : Presentation
    {
        internal override Document ToDocument()
        {
            Document document = new Document(result.Model.Title).Add(AnalysisSections.Findings(result).Blocks);
            if (AnalysisSections.Reproduction(result) is { } reproduction)
                document.Section("Reproduction number", reproduction);
            if (AnalysisSections.Equilibria(result) is { } equilibria)
                document.Section("Equilibria and stability", equilibria);
            document.Section("Well-posedness", AnalysisSections.WellPosedness(result));
            return result.Notes.Count == 0 ? document : document.Section("Notes", AnalysisSections.Notes(result));
        }

        internal override Table ToTable() => new(
            ["kind", .. result.Model.States.Select(state => (Cell)state), "stability", "criticalOrder", "global"],
            result.Equilibria.Select(point => (IReadOnlyList<Cell>)
            [
                point.Kind.Word(),
                .. result.Model.States.Select(state => (Cell)point.State.GetValueOrDefault(state, double.NaN)),
                point.Stability.Word(),
                point.CriticalOrder,
                point.Global.Verdict.Word(),
            ]));

        internal override Figure ToFigure() => result.Equilibria.Any(point => point.Eigenvalues.Count > 0)
            ? AnalysisFigures.Sectors(result)
            : throw new InputException("No equilibrium with eigenvalues was found, so there is no figure to draw.");

        internal override void WriteJson(Utf8JsonWriter json) => AnalysisJson.Write(json, result);
    }
}
