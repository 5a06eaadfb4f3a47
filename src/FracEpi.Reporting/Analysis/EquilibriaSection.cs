using FracEpi.Algebra;
using FracEpi.Analysis;
using FracEpi.Expressions;
using FracEpi.Numerics;
using FracEpi.Typesetting;

namespace FracEpi.Reporting;

/// <summary>
/// The equilibria side by side, then each with its closed form, its eigenvalues and its global verdict.
/// </summary>
internal sealed class EquilibriaSection(AnalysisResult result)
{
    private const int MostColumns = 6;
    private const int MostEigenvalues = 8;
    private const int LongFormulas = 130;
    private const int WidestJacobian = 45;

    private readonly Document document = new();

    public Document Write()
    {
        foreach (Equilibrium[] columns in result.Equilibria.Chunk(MostColumns)) document.Add(Summary(columns));
        if (result.Branching is { } branching)
        {
            Prose place = branching.Values.Count <= 3
                ? Prose.Of($", reached at {AnalysisWords.Assignments(branching.Values)},")
                : $"";
            document.Paragraph($"The bifurcation at {Markup.Of($"R0 = 1")}{place} is {branching.Direction.Word()}.");
        }
        document.Bullets(result.Incidences.Select(Hypotheses));
        if (result.Equilibria.Any(point => point.Eigenvalues.Count > 0))
            document.Figure(() => AnalysisFigures.Sectors(result), AnalysisFigures.SectorCaption(result.Model));
        if (result.Model.States.Count <= AnalysisWords.LargestMatrix)
            document.Details("The Jacobian", SymbolicJacobian);
        foreach (Equilibrium point in result.Equilibria) Describe(point);
        return document;
    }

    private static Prose Hypotheses(Incidence incidence) =>
        $"Incidence into {incidence.State:name}: H1 (it rises with the susceptible and the infectious) is " +
        $"{Said(incidence.H1)}; H2 (it rises no faster than the infectious) is {Said(incidence.H2)}.";

    private static string Said(Hypothesis hypothesis) =>
        hypothesis.Verdict.Word() + (hypothesis.Failure is { } where ? $", as {where}" : "");

    private Table Summary(Equilibrium[] points)
    {
        IReadOnlyList<Cell> Row(Cell label, Func<Equilibrium, Cell> cell) => [label, .. points.Select(cell)];
        List<IReadOnlyList<Cell>> rows = result.Model.Infected.Count == 0
            ? []
            : [Row("Kind", point => point.Kind.Word())];
        rows.AddRange(result.Model.States.Where(state => points.Any(point => point.State.ContainsKey(state)))
            .Select(state => Row(Markup.Name(state), point => point.State.GetValueOrDefault(state, double.NaN))));
        rows.Add(Row("Locally", point => point.Stability.Word()));
        rows.Add(Row("Critical order", point => new Cell(point.CriticalOrder, 4)));
        rows.Add(Row("Global stability", point => point.Global.Verdict.Word()));
        return new(Row("", point => Markup.Name(result.NameOf(point))), rows);
    }

    private void SymbolicJacobian(Document body)
    {
        Structure structure = Structure.Of(result.Model);
        Expr[,] jacobian = Matrices.Make(structure.Kept.Length, (i, j) => structure.SumOrder.Of(
            structure.Rates[structure.Kept[i]].Differentiate(structure.Names[structure.Kept[j]]).Simplify()));
        body.Paragraph($"Over {Prose.Names(structure.Kept.Select(state => structure.Names[state]))}:");
        // Long entries fit no page as a matrix.
        var all = Enumerable.Range(0, jacobian.Size());
        if (all.Sum(j => all.Max(i => jacobian[i, j].Size)) < WidestJacobian)
        {
            body.Equations(Markup.Of($"J = {jacobian.ToMarkup()}"));
            return;
        }
        body.Equations(
            from i in all
            from j in all
            where !jacobian[i, j].IsZero
            select Markup.Of($"J_({i + 1},{j + 1}) = {jacobian[i, j]}"));
    }

    private void Describe(Equilibrium point)
    {
        document.Heading($"The {result.Mention(point)}", level: 1);
        Markup[] formulas = [.. point.Formulas.Where(pair => pair.Value.Expression.Names().Any())
            .Select(pair => Markup.Of($"{pair.Key} = {pair.Value}"))];
        if (point.Formulas.Values.Sum(formula => formula.Expression.Size) <= LongFormulas) document.Equations(formulas);
        else document.Details("Closed form", body => body.Equations(formulas));

        Prose[] values = [.. point.Eigenvalues.Where(z => z.Imaginary >= 0).Select(z => Prose.Of($"{z.ToMarkup()}"))];
        string which = values.Length > MostEigenvalues ? "leading eigenvalues are"
            : point.Eigenvalues.Count == 1 ? "eigenvalue is"
            : "eigenvalues are";
        if (values.Length > 0)
            document.Paragraph($"The {which} {Prose.List(values.Take(MostEigenvalues))}. {OrderRange(point)}");
        Global(point);
        if (point.Tests.Count > 0)
            document.Details($"Routh–Hurwitz at {result.NameOf(point)}", body => Tests(body, point));
    }

    private string Subject =>
        result.Model.Kernels.Distinct().Count() > 1 ? "With one order for all states, it would be" : "It is";

    private Prose OrderRange(Equilibrium point) => point.CriticalOrder switch
    {
        null => $"One is zero, so linearising cannot show stability.",
        0 when point.Local.IsArtefact => $"One is real and positive, yet the kernel's test passes it.",
        0 => $"One is real and positive.",
        > 1 => $"{Subject} stable at every order.",
        double order => $"{Subject} stable below order {order}.",
    };

    private void Global(Equilibrium point)
    {
        GlobalStability global = point.Global;
        if (point.Stability is not Stability.Unstable)
        {
            Prose witness = global.Witness is { Count: <= MostEigenvalues } state
                ? Prose.Of($" The witness is {AnalysisWords.Assignments(state)}.")
                : $"";
            document.Paragraph($"Global stability is {global.Verdict.Word():strong}. {global.Reason}{witness}");
        }
        if (global.Function is { Expression.Size: > LongFormulas })
            document.Details("The Lyapunov function", body => Function(body, point));
        else if (global.Function is not null) Function(document, point);
        if (global.Threshold is not { } threshold || (threshold == 1 && global.Function == global.ThresholdFunction))
            return;
        Markup limit = global.ThresholdFormula is { } formula ? Markup.Of($"{formula} = {threshold}") : threshold;
        Prose function = global.ThresholdFunction is { } linear
            ? Prose.Of($"the Lyapunov function {linear}")
            : $"a linear Lyapunov function";
        document.Paragraph(
            $"On the invariant region, {function} proves global stability when {Markup.Of($"R0 < {limit}")}.");
    }

    private static void Function(Document body, Equilibrium point)
    {
        GlobalStability global = point.Global;
        var integrals = global.Integrals.Select(pair =>
            Notation.Integral(point.State[pair.Key], Markup.Name(pair.Key), pair.Value.Expression.Rounded(), pair.Key));
        body.Equations(Markup.Of($"L = {Markup.Join("+", integrals.Append(global.Function!.Expression.Rounded()))}"));
        body.Paragraph($"The proof holds for all positive initial values{AnalysisWords.Provided(global.Region)}.");
    }

    private void Tests(Document body, Equilibrium point)
    {
        if (point.Local.Jacobian.Size() <= AnalysisWords.LargestMatrix)
            body.Equations(Markup.Of($"J = {point.Local.Jacobian.ToMarkup()}"));
        foreach (RouthHurwitz test in point.Tests)
        {
            Prose part = test.States.Length == result.FreeStates.Count
                ? Prose.Of($"Over")
                : $"Leaving out the states that only follow, over";
            body.Paragraph($"{part} {Prose.Names(test.States)}, the characteristic polynomial is");
            var lambda = new Symbol("lambda");
            body.Equations(Build.Sum(test.Coefficients.Prepend(1)
                .Select((a, k) => a * Build.Power(lambda, test.States.Length - k))).Rounded());
            string outcome = test.Holds
                ? "All are positive, so every eigenvalue has negative real part"
                : "Not all are positive, so some eigenvalue has a real part of at least zero";
            body.Paragraph($"Its Hurwitz determinants are " +
                $"{Prose.List(test.Minors.Select(minor => Prose.Of($"{minor:4}")))}. {outcome}.");
            if (test.Compound is not { } compound) continue;
            Markup second = Markup.Of($"J^[2]");
            body.Equations(Markup.Of($"{second} = {compound.Matrix.ToMarkup()}"));
            body.Paragraph($"The second-compound test {(compound.Holds ? "holds" : "fails")}: it needs negative " +
                $"values for the trace ({compound.Trace:4}), the determinant ({compound.Determinant:4}) and the " +
                $"determinant of {second} ({compound.CompoundDeterminant:4}).");
        }
    }
}
