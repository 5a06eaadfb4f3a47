using FracEpi.Typesetting;

namespace FracEpi.Reporting;

/// <summary>
/// The parts of an account of an optimal control. See also <see cref="OptimalitySection"/> and <see
/// cref="ControlFigures"/>.
/// </summary>
internal static class ControlSections
{
    private const int MostTimesListed = 25, MostValueColumns = 8, MostEffortColumns = 4;

    /// <summary>One sentence with the least cost beside that at the declared values.</summary>
    public static Prose Headline(ControlResult result)
    {
        Prose controls = result.Problem.Controls.Count > 5
            ? $"{result.Problem.Controls.Count} controls"
            : Prose.Names(result.Problem.Controls.Select(control => control.Name));
        Prose least = result.Converged
            ? Prose.Of($"With the optimal {controls} the cost is {result.Cost:7}")
            : $"The search has {"not converged":strong}. With the best {controls} found the cost is {result.Cost:7}";
        if (double.IsNaN(result.BaselineCost)) return $"{least}.";
        string baseline = result.Model.Controls.All(name => result.Model[name] == 0)
            ? "with no control"
            : "at the declared values";
        double saved = 100 * (1 - (result.Cost / result.BaselineCost));
        bool isShare = result.Cost >= 0 && result.BaselineCost > 0 && saved is > 0.05 and < 99.95;
        Prose saving = isShare ? Prose.Of($", a saving of {saved:3}%") : $"";
        return $"{least}, against {result.BaselineCost:7} {baseline}{saving}.";
    }

    /// <summary>The headline, the evidence for it and the warnings.</summary>
    public static Document Findings(ControlResult result)
    {
        string updates = result.Options.Method is ControlMethod.Sweep ? "sweeps" : "iterations";
        return new Document().Paragraph(Headline(result)).Bullets(
            Prose.Of($"The optimality residual is {result.Residual:2}, after {result.Iterations} {updates}."),
            Prose.Of($"The cost is {result.Cost:10} ± {result.CostError:2}, on a mesh of {result.Mesh.Count} steps."),
            Prose.Of($"Simulating the returned control again gives {result.SimulatedCost:10}."))
            .Warnings(result.Warnings);
    }

    /// <summary>The table of strategies, with its warnings.</summary>
    public static Document Comparison(ControlComparison comparison)
    {
        Model model = comparison.Optimum.Model;
        string[] efforts = model.Controls.Count <= MostEffortColumns ? [.. model.Controls] : [];
        List<(Cell Header, Func<Strategy, Cell> Value)> columns = [("Strategy", s => s.Name), ("Cost", s => s.Cost)];
        if (model.Infected.Count > 0)
        {
            columns.Add(("Peak infected", s => new Cell(s.PeakInfected?.Value, 4)));
            columns.Add(("Infections averted", s => new Cell(s.InfectionsAverted, 4)));
        }
        foreach (string control in efforts)
            columns.Add((Prose.Of($"Effort {control:name}"), s => new Cell(s.Effort[control], 4)));
        if (efforts.Length == 0) columns.Add(("Total effort", s => new Cell(s.Effort.Values.Sum(), 4)));

        var table = new Table(
            [.. columns.Select(column => column.Header)],
            comparison.Strategies.Select(Cell[] (strategy) => [.. columns.Select(column => column.Value(strategy))]));
        return new Document()
            .Add(table with { Caption = $"The strategies compared. Effort is a control's integral over time." })
            .Warnings(comparison.Warnings);
    }

    /// <summary>The controls and states at the output times, if these are few enough to read.</summary>
    public static Document Values(ControlResult result)
    {
        (Model model, Run run) = (result.Model, result.Run);
        if (run.Time.Count > MostTimesListed || model.Controls.Count > MostValueColumns) return new Document();
        IReadOnlyList<string> states = model.Controls.Count + model.States.Count <= MostValueColumns
            ? model.States
            : [];
        IReadOnlyList<double>[] columns =
            [run.Time, .. model.Controls.Select(name => result.Controls[name]), .. states.Select(name => run[name])];
        return new Document().Add(new Table(
            ["Time", .. model.Controls.Concat(states).Select(name => (Cell)Markup.Name(name))],
            run.Time.Select(Cell[] (_, row) => [.. columns.Select(column => new Cell(column[row], 5))])));
    }
}
