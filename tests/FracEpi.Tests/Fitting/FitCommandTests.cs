using System.Text.Json;
using static FracEpi.Tests.Fitting.Outbreaks;

namespace FracEpi.Tests.Fitting;

public class FitCommandTests
{
    private static readonly string ModelPath = Repository.PathOf("examples/boarding-school.epi");
    private static readonly string DataPath = Repository.PathOf("examples/boarding-school.csv");

    [Fact]
    public void The_json_has_the_promised_keys()
    {
        JsonElement json = CommandLine.Succeeds("fit", ModelPath, DataPath, "--estimate", "beta,gamma", "--loss",
            "poisson", "--forecast", "1week", "--json").Json;
        JsonElement beta = json.GetProperty("estimates").GetProperty("beta");
        Assert.Equal(1.659748, beta.GetProperty("lower").GetDouble(), 1e-4);
        Assert.Equal(1.719654, beta.GetProperty("upper").GetDouble(), 1e-4);
        Assert.Equal(14, json.GetProperty("points").GetInt32());
        Assert.Equal(3.55, json.GetProperty("r0").GetDouble(), 0.01);
        Assert.Equal("1978-02-11", json.GetProperty("time")[20].GetString());
        Assert.All(["rmse", "logLikelihood", "aic", "warnings", "correlations"], key =>
            Assert.True(json.TryGetProperty(key, out _)));
    }

    [Theory]
    [InlineData("--set gamma=0.5", "alpha beta")]
    [InlineData("--order 0.9", "beta gamma")]
    [InlineData("--set gamma=0.5 --estimate gamma", "gamma")]
    public void What_is_set_is_estimated_only_on_request(string options, string estimated) => Assert.Equal(
        estimated.Split(' '),
        CommandLine.Succeeds(["fit", ModelPath, DataPath, "--json", .. options.Split(' ')]).Json
            .GetProperty("estimates").EnumerateObject().Select(member => member.Name));

    [Theory]
    [InlineData("observe c = x", "t,c\n2014,1\n2015,2\n2016,3", "", "(late-data)")]
    [InlineData("observe c = total(k)", "t,c\n1,1\n2,2\n3,3\n4,5", "--differences c", "(cumulative)")]
    [InlineData("observe c = total(k)", "t,c\n1,9\n2,7\n3,4\n4,1", "", "(cumulative)")]
    [InlineData("observe c = x\nobserve C = 2*x\nobserve T = x", "t,c\n1,2\n2,3\n3,5", "", "to 3 values of c in")]
    [InlineData("observe c = x", "t,c\n1,2\n2,3\n3,5", "--until 2", "add --to")]
    [InlineData("observe c = new(k)", "t,c\n1,2\n2,\n3,3\n4,\n5,2", "", "(uneven-reports)")]
    public void Data_that_do_not_match_the_model_are_noticed(string observe, string data, string options, string said)
    {
        using var folder = new ScratchFolder();
        string model =
            folder.Write("m.epi", $"time 0 to 9\nparameter k = 1 in [0.1, 2]\nstate x = 1\nD(x) = k\n{observe}");
        var result = CommandLine.Succeeds(
            ["fit", model, folder.Write("d.csv", data), .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);
        Assert.Contains(said, result.Output + result.Error);
    }

    [Fact]
    public void Too_large_a_holdout_is_refused_before_the_search() => Assert.Throws<InputException>(
        () => School.Fit(SchoolData, new() { Holdout = 100 }, cancellation: new CancellationToken(canceled: true)));

    [Fact]
    public void The_summary_says_plainly_whether_memory_helps()
    {
        string text = CommandLine.Succeeds("fit", ModelPath, DataPath).Output;
        Assert.Contains("memory does not help", text);
        Assert.Contains("at-bound", text);
    }

    [Fact]
    public void Every_format_is_written_and_the_saved_model_gives_the_fitted_curve()
    {
        using var folder = new ScratchFolder();
        string[] files = ["fit.epi", "fit.csv", "fit.svg", "fit.html"];
        CommandLine.Succeeds(["fit", ModelPath, DataPath, "--estimate", "beta,gamma", "--set", "I0=2",
            .. files.SelectMany(file => new[] { "-o", folder.PathOf(file) })]);
        Model saved = Model.Load(folder.PathOf("fit.epi"));
        Assert.Equal(CaseData.Load(folder.PathOf("fit.csv"))["fitted"][5]!.Value, saved.Simulate().At(6)["I"], 1e-4);
        Assert.Equal(761, saved["S"]);
        Assert.All(School.Source.Split('\n').Where(line => line.Contains('#')), line =>
            Assert.Contains(line[line.IndexOf('#')..], saved.Source));
        Assert.Contains("<svg", File.ReadAllText(folder.PathOf("fit.svg")));
    }

    [Fact]
    public void A_saved_model_gains_the_order_and_derivative_that_its_file_lacked()
    {
        Model plain =
            Model.Parse(School.Source.Replace("order alpha = 1 in [0.5, 1]", "derivative ordinary  # as taught"));
        FitResult fit = plain.WithDerivative(DerivativeKind.CaputoFabrizio).WithOrder(0.9)
            .Fit(SchoolData, Estimating("beta"));
        Model saved = Model.Parse(fit.ToModelText());
        Assert.Equal(
            (DerivativeKind.CaputoFabrizio, 0.9, fit["beta"].Value), (saved.Derivative, saved.Order, saved["beta"]));
        Assert.Contains("derivative caputo-fabrizio  # as taught", saved.Source);
    }

    [Fact]
    public void Columns_that_the_model_does_not_observe_are_not_read()
    {
        using var folder = new ScratchFolder();
        string data = folder.Write("cases.csv", "Day,In bed,Sent home\n1,3,0\n2,8,about 2\n3,26,4\n4,76,5");
        Assert.Equal(4, CommandLine.Succeeds("fit", ModelPath, data, "--estimate", "beta", "--json").Json.GetProperty(
            "points").GetInt32());
        Assert.Contains("about 2", CommandLine.Refuses("data", data));
    }

    [Theory]
    [InlineData("--estimate bta", "Did you mean beta?")]
    [InlineData("--estimate beta=2", "use --set")]
    [InlineData("--estimate beta=3:1", "between 3 and 1")]
    [InlineData("--loss poison", "Did you mean poisson?")]
    [InlineData("--column inbed=2", "Did you mean in_bed?")]
    [InlineData("--start 01/02/1978", "one way only")]
    [InlineData("--start 1979-01-01", "before the model starts")]
    [InlineData("--to 1978-01-23", "2 values cannot determine 4")]
    [InlineData("--forecast soon", "2weeks")]
    [InlineData("--forecast 1e9", "limit")]
    [InlineData("--holdout 13", "too few")]
    [InlineData("--estimate alpha --derivative ordinary", "--derivative caputo")]
    public void Mistakes_are_named(string options, string expected) =>
        Assert.Contains(expected, CommandLine.Refuses(["fit", ModelPath, DataPath, .. options.Split(' ')]));

    [Fact]
    public void A_model_that_observes_nothing_is_shown_what_to_add() =>
        Assert.Contains("observe cases =", Assert.Throws<InputException>(
            () => Model.Parse("time 0 to 1\nstate x = 1\nD(x) = -x").Fit(SchoolData)).Message);

    [Fact]
    public void A_model_that_always_blows_up_fails_with_the_time()
    {
        Model model =
            Model.Parse("time 0 to 14\nparameter r = 1 in [1, 2]\nstate x = 1\nD(x) = r*x^2\nobserve in_bed = x");
        Assert.Contains(
            "t = ", Assert.Throws<ComputationException>(() => model.Fit(SchoolData, new() { Starts = 1 })).Message);
    }
}
