using System.Text.Json;
using FracEpi.Analysis;
using FracEpi.Language;
using FracEpi.Numerics;

namespace FracEpi.Reporting;

/// <summary>The JSON of <c>fracepi analyze</c>. Every formula is in the model language.</summary>
internal static class AnalysisJson
{
    public static void Write(Utf8JsonWriter json, AnalysisResult result)
    {
        json.WriteString("derivative", result.Model.Derivative.Keyword());
        json.Number("order", result.Model.Order);
        json.ObjectOrNull("r0", result.R0, r0 => json.Reproduction(r0));
        json.Objects("equilibria", result.Equilibria, point => json.Equilibrium(point, result.FreeStates));
        json.WriteBoolean("equilibriaComplete", result.EquilibriaAreComplete);
        json.ObjectOrNull("bifurcation", result.Branching, branching =>
        {
            json.WriteString("direction", branching.Direction.Word());
            json.Map("at", branching.Values);
        });
        json.Objects("incidence", result.Incidences, incidence =>
        {
            json.WriteString("state", incidence.State);
            json.WriteString("rate", incidence.Rate.ToString());
            json.WriteString("h1", incidence.H1.Verdict.Word());
            json.WriteString("h2", incidence.H2.Verdict.Word());
        });
        json.Object("wellPosedness", () => json.WellPosedness(result.WellPosedness));
        json.Strings("notes", result.Notes);
        json.Warnings(result.Warnings);
    }

    private static void Reproduction(this Utf8JsonWriter json, ReproductionNumber r0)
    {
        json.Number("value", r0.Value);
        json.WriteString("formula", r0.Formula?.Text);
        json.WriteString("latex", r0.Formula?.Latex);
        json.Map("elasticities", r0.Elasticities);
        json.Map("routeShares", r0.RouteShares);
        json.Map("criticalControls", r0.CriticalControls, json.Number);
        json.Map("newInfections", r0.NewInfections);
        json.Matrix("f", r0.F);
        json.Matrix("v", r0.V);
    }

    private static void Equilibrium(this Utf8JsonWriter json, Equilibrium point, IReadOnlyList<string> freeStates)
    {
        json.WriteString("kind", point.Kind.Word());
        json.Map("state", point.State);
        json.Map("formulas", point.Formulas);
        json.WriteBoolean("isolated", point.IsIsolated);
        json.Objects("eigenvalues", point.Eigenvalues, value =>
        {
            json.Number("re", value.Real);
            json.Number("im", value.Imaginary);
        });
        json.WriteBoolean("stable", point.IsStable);
        json.WriteString("stability", point.Stability.Word());
        json.Number("criticalOrder", point.CriticalOrder);
        json.Strings("jacobianStates", freeStates);
        json.Matrix("jacobian", point.Local.Jacobian);
        json.Objects("routhHurwitz", point.Tests, json.Test);
        json.Object("global", () => json.Global(point.Global));
    }

    private static void Test(this Utf8JsonWriter json, RouthHurwitz test)
    {
        json.Strings("states", test.States);
        json.Numbers("coefficients", test.Coefficients);
        json.Numbers("minors", test.Minors);
        json.WriteBoolean("holds", test.Holds);
        json.ObjectOrNull("secondCompound", test.Compound, compound =>
        {
            json.Number("trace", compound.Trace);
            json.Number("determinant", compound.Determinant);
            json.Number("compoundDeterminant", compound.CompoundDeterminant);
        });
    }

    private static void Global(this Utf8JsonWriter json, GlobalStability global)
    {
        json.WriteString("verdict", global.Verdict.Word());
        json.WriteString("reason", global.Reason);
        json.WriteString("function", global.Function?.Text);
        json.Map("integrals", global.Integrals);
        json.Strings("region", global.Region.Select(condition => condition.Text));
        json.Number("threshold", global.Threshold);
        json.WriteString("thresholdFormula", global.ThresholdFormula?.Text);
        json.ObjectOrNull("witness", global.Witness, witness =>
        {
            foreach ((string state, double value) in witness) json.Number(state, value);
        });
    }

    private static void WellPosedness(this Utf8JsonWriter json, WellPosedness posedness)
    {
        var checks = posedness.States.ToDictionary(check => check.State);
        json.Map("states", checks, (state, check) => json.Object(state, () =>
        {
            json.WriteString("nonNegative", check.NonNegative.Word());
            json.WriteString("drain", check.Drain?.ToString());
            json.Number("lipschitz", check.Lipschitz);
            json.Number("ownLipschitz", check.OwnLipschitz);
        }));
        json.Strings("conserved", posedness.Conserved.Select(total => total.Text));
        json.Objects("bounds", posedness.Bounds, bound =>
        {
            json.WriteString("total", bound.Total.ToString());
            json.Number("limit", bound.Value);
            json.WriteString("formula", bound.Formula.ToString());
            json.Number("rate", bound.Rate);
        });
        json.Number("contractionHorizon", posedness.ContractionHorizon);
        json.Number("ownContractionHorizon", posedness.OwnHorizon);
    }

    private static void ObjectOrNull<T>(this Utf8JsonWriter json, string name, T? value, Action<T> members)
        where T : class
    {
        if (value is null) json.WriteNull(name);
        else json.Object(name, () => members(value));
    }

    private static void Map<T>(
        this Utf8JsonWriter json, string name, IReadOnlyDictionary<string, T> values, Action<string, T> write) =>
        json.Object(name, () =>
        {
            foreach ((string key, T value) in values) write(key, value);
        });

    private static void Map(this Utf8JsonWriter json, string name, IReadOnlyDictionary<string, double> values) =>
        json.Map(name, values, (key, value) => json.Number(key, value));

    private static void Map(this Utf8JsonWriter json, string name, IReadOnlyDictionary<string, Formula> formulas) =>
        json.Map(name, formulas, (key, formula) => json.WriteString(key, formula.Text));

    private static void Matrix(this Utf8JsonWriter json, string name, double[,] matrix) =>
        json.Array(name, Enumerable.Range(0, matrix.Size()), row =>
        {
            json.WriteStartArray();
            for (int column = 0; column < matrix.Size(); column++) json.Value(matrix[row, column] + 0.0);
            json.WriteEndArray();
        });
}
