namespace FracEpi.Tests.Language;

public class MistakeTests
{
    private const string Head = "time 0 to 10\nparameter beta = 0.3, mu = 0.1\nstate S = 1\n";

    private static InputException Refusal(string text) =>
        Assert.Throws<InputException>(() => Model.Parse(text, "m.epi"));

    [Fact]
    public void Shows_the_place_the_line_a_caret_and_the_fix() => Assert.Equal(
        "m.epi:4:9: 'betta' is not declared.\n    D(S) = -betta*S\n            ^^^^^\n    Did you mean beta?",
        Refusal(Head + "D(S) = -betta*S").Message);

    [Theory]
    [InlineData("D(S) = -beta S", "4:14", "beta*S")]
    [InlineData("D(S) = -2S", "4:10", "2*S")]
    [InlineData("D(S) = -betaS", "4:9", "beta*S")]
    [InlineData("D(S) = mu(S + 1)", "4:8", "mu*(S + 1)")]
    [InlineData("D(S) = -mu*S(t)", "4:12", "no (t)")]
    [InlineData("D(S) = -0,3*S", "4:10", "0.3")]
    [InlineData("D(S) = 0\nparameter N = 1,000", "5:16", "1000")]
    [InlineData("D(S) = 0\nparameter N = 6,000,000", "5:16", "6000000")]
    [InlineData("D(S) = (1 + S\nparameter k = 1", "4:8", "never closed")]
    [InlineData("D(S) = 1 +\nparameter k = 1", "4:11", "ends where")]
    [InlineData("D(S) = epx(S)", "4:8", "exp")]
    [InlineData("D(S) = exp(S, 1)", "4:8", "1 argument")]
    [InlineData("D(S) = gamma(S)", "4:8", "Gamma")]
    [InlineData("D(S) = total(S)", "4:8", "observe")]
    [InlineData("dS/dt = -S", "4:1", "D(S)")]
    [InlineData("D(S) = 0\nS -> : S", "4:3", "both")]
    [InlineData("D(S) = 0\nD(S) = 1", "5:3", "line 4")]
    [InlineData("S -> Q : S", "4:6", "state Q = 0")]
    [InlineData("D(S) = 0\nstate Q = 0", "5:7", "no equation")]
    [InlineData("D(S) = 0\nparamter k = 1", "5:1", "parameter")]
    [InlineData("D(S) = a\nlet a = 2*b\nlet b = a/2", "5:5", "a needs b, which needs a")]
    [InlineData("D(S) = 0\nparameter a = b, b = a", "5:11", "circle")]
    [InlineData("D(S) = 0\nparameter N = S", "5:15", "'let'")]
    [InlineData("D(S) = 0\nparameter t = 1", "5:11", "reserved")]
    [InlineData("D(S) = 0\nparameter k = 1/0", "5:15", "division by zero")]
    [InlineData("S -> I : S\nstate I = 1e-300", "5:11", "1e-200")]
    [InlineData("D(S) = 0\norder a = 1.5", "5:11", "(0, 1]")]
    [InlineData("D(S) = 0\ncontrol u = 0", "5:9", "no bounds")]
    [InlineData("D(S) = 0\ncontrol u = 0 in [1, 0]", "5:19", "empty")]
    [InlineData("D(S) = 0\nderivative kaputo", "5:12", "caputo")]
    [InlineData("D(S) = 0\nminimize S", "5:10", "integral")]
    [InlineData("D(S) = 0\nminimize integral(final(S))", "5:19", "inside each other")]
    [InlineData("D(S) = 0\nscenario x: bta = 1", "5:13", "beta")]
    [InlineData("D(S) = 0\ninfection S = 1", "5:11", "infected S")]
    public void Names_the_place_and_the_fix(string lines, string place, string words)
    {
        InputException refusal = Refusal(Head + lines);
        Assert.StartsWith($"m.epi:{place}:", Assert.Single(refusal.Diagnostics).ToString());
        Assert.Contains(words, refusal.Message);
    }

    [Fact]
    public void Reports_several_mistakes_at_once_and_no_echoes()
    {
        InputException refusal =
            Refusal("time 0 to 10\r\nparameter k = 0,3\r\nstate S = 1, I = 0\r\nD(S) = -k S\r\nD(I) = k*s + w");
        Assert.Equal([2, 4, 5, 5], refusal.Diagnostics.Select(mistake => mistake.Line));
    }

    [Fact]
    public void A_data_file_in_place_of_the_model_is_named_as_that() => Assert.Contains(
        "Name the model first", Assert.Throws<InputException>(() => Model.Load("cases.csv")).Message);

    [Fact]
    public void Refuses_input_past_each_limit()
    {
        string doubling = string.Concat(Enumerable.Range(1, 40).Select(i => $"let f{i}(x) = f{i - 1}(f{i - 1}(x))\n"));
        string states = string.Join(", ", Enumerable.Range(0, 2000).Select(i => $"x{i} = 0"));

        Assert.Contains("200 levels", Refusal($"{Head}D(S) = {new string('(', 100_000)}").Message);
        Assert.Contains(
            "200 levels", Refusal($"{Head}D(S) = 1{string.Concat(Enumerable.Repeat("/2", 100_000))}").Message);
        Assert.Contains("200,000 terms", Refusal($"{Head}let f0(x) = x + x\n{doubling}D(S) = f40(S)").Message);
        Assert.Contains("2,000", Refusal($"{Head}state {states}").Message);
    }
}
