using System.Text.Json;

namespace FracEpi.Tests.Analysis;

public class AnalyzeCommandTests
{
    public static TheoryData<string> Models => [.. Zoo.Names];

    [Theory]
    [MemberData(nameof(Models))]
    public void Every_model_is_presented_with_formulas_that_parse(string name)
    {
        Model model = Zoo.Load(name);
        Presentation shown = model.Analyze().Present();
        Assert.Contains("Well-posedness", shown.ToText(details: true), StringComparison.Ordinal);
        foreach (JsonElement point in JsonDocument.Parse(shown.ToJson()).RootElement.GetProperty("equilibria")
            .EnumerateArray())
        {
            var state = point.GetProperty("state").EnumerateObject()
                .ToDictionary(pair => pair.Name, pair => pair.Value.GetDouble());
            foreach (JsonProperty formula in point.GetProperty("formulas").EnumerateObject())
                Assert.Equal(state[formula.Name], model.ValueOf(formula.Value.GetString(), state),
                    1e-8 * state[formula.Name]);
        }
    }

    [Fact]
    public void The_summary_opens_with_the_conclusions_and_keeps_matrices_for_the_details()
    {
        string summary = CommandLine.Succeeds("analyze", "seir-constant-controls").Output;
        Assert.Contains("R0 = 2.0549, so the infection can invade.", summary[..200], StringComparison.Ordinal);
        Assert.DoesNotContain("J = ", summary, StringComparison.Ordinal);
        Assert.Contains("J^[2] = ", CommandLine.Succeeds("analyze", "seir-constant-controls", "--details").Output,
            StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("a=0.3", true)]
    [InlineData("a=0", false)]
    public void A_rate_that_changes_with_time_gets_a_warning(string change, bool expected) =>
        Assert.Equal(expected,
            Zoo.Load("seasonal", change).Analyze().Warnings.Any(warning => warning.Code == "time-dependent"));

    [Fact]
    public void Cancellation_stops_the_analysis() =>
        Assert.ThrowsAny<OperationCanceledException>(() =>
            Zoo.Load("sirs").Analyze(cancellation: new CancellationToken(true)));

    [Fact]
    public void A_model_past_the_limit_is_refused_at_once() =>
        Assert.Contains("at most 400", Assert.Throws<InputException>(() =>
            Zoo.Parse(string.Concat(Enumerable.Range(0, 401).Select(i => $"state x{i} = 1\nD(x{i}) = -x{i}\n")))
                .Analyze()).Message, StringComparison.Ordinal);
}
