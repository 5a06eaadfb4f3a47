using System.Text;
using FracEpi.Expressions;
using FracEpi.Language;

namespace FracEpi.Tests.Language;

public class ReadingTests
{
    private const string Clean = """
        order α = 0.8
        time 0 to 100
        parameter μ = 0.1, β = 0.3, ω = 1e-2
        state S = 5, I = 3
        D(S) = -μ*S - β*S*I^2 + ω*I
        I -> : (μ + ω)*I
        """;

    private const string Pasted =
        "ORDER 𝛼 = 0.8\r\nTime 0 To 100\r\nparameter µ = 0.1,\r\n  # a note\r\n\tβ =\u00A00.3, "
        + "ω = 1E−2;\r\nstate S = 5, I = 3\r\n" +
        "d(S) = −µ·S – β×S\u200B×I²\r\n   + ω·I\r\nI → : (μ +\r\n ω)·I\r\n";

    public static TheoryData<string> ExampleFiles =>
        [.. Directory.GetFiles(Repository.PathOf("examples"), "*.epi").Select(f => Path.GetFileName(f))];

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-8", false)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    public void Pasted_text_reads_as_clean_text(string encodingName, bool withMark)
    {
        using var folder = new ScratchFolder();
        var encoding = Encoding.GetEncoding(encodingName);
        File.WriteAllBytes(
            folder.PathOf("m.epi"), [.. withMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Pasted)]);
        Model pasted = Model.Load(folder.PathOf("m.epi")), clean = Model.Parse(Clean);

        Assert.Equal(clean.Parameters, pasted.Parameters);
        Assert.Equal(clean.Values.ToArray(), pasted.Values.ToArray());
        Assert.Equal(clean.Definition.Equations.Select(e => e.Rate), pasted.Definition.Equations.Select(e => e.Rate));
    }

    [Fact]
    public void Only_t_is_reserved_and_statements_come_in_any_order()
    {
        var model = Model.Parse("""
            time -> D : gamma*time*e
            D(E) = lambda*pi + Gamma(T)
            state time = 2*E, D = 0, E = T
            parameter gamma = 1, lambda = 2, pi = 3, e = 5, T = 4
            time 0 to T weeks
            """);
        Assert.Equal([-40, 40, 12], model.Definition.Equations.Select(e => model.Evaluate(e.Rate)));
        Assert.Equal((4, "weeks", 1), (model.End, model.TimeUnit, model.Order));
    }

    [Fact]
    public void A_function_argument_does_not_capture_a_state_inside_another_let()
    {
        var model =
            Model.Parse("time 0 to 1\nstate S = 3, I = 1\nlet share(S) = S/N\nlet N = S + I\nS -> I : share(I)");
        Assert.Equal(0.25, model.Evaluate(model.Definition.Flows[0].Rate));
    }

    [Fact]
    public void Keeps_descriptions_ranges_orders_and_costs()
    {
        var model = Model.Parse("""
            title "A # is text here"
            time 0 to 1
            order a = 0.9, b = 0.7 in [0.5, 1] for I
            parameter p = 2,   # first
                      q = 3 in [1, 2*p]   # second
            state S = 1, I = 5
            control u = 0.5 in [0, 1 - t/2]
            S -> I : u*S
            minimize p*integral(I) - final(S)/4 + integral(u^2) + fractional_integral(q)
            """);
        Objective cost = model.Definition.Objective!;

        Assert.Equal("A # is text here", model.Title);
        Assert.Equal(["first", "second"], new[] { "p", "q" }.Select(name => model.QuantityOf(name).Description));
        Assert.Equal(4, model.Evaluate(model.QuantityOf("q").Upper!));
        Assert.Equal([0.9, 0.7], model.Kernels.Select(kernel => kernel.Power));
        Assert.Equal(
            [10.25, 3, -0.25],
            new Expr[] { cost.Integral, cost.FractionalIntegral, cost.Final }.Select(model.Evaluate));
    }

    [Theory]
    [MemberData(nameof(ExampleFiles))]
    public void Mangled_text_is_read_or_refused_but_never_crashes(string file)
    {
        string text = File.ReadAllText(Repository.PathOf($"examples/{file}"));
        string[] scraps =
        [
            "(", ")", ",", "\n", "->", "=", "^", "t", " in ", "[", "\"", "#", "0", "e", "²", "\uD835", ";", " for ",
            "total(", "let ", "-", ":", "final",
        ];
        var random = new Random(file.Length);
        int refused = 0;
        for (int i = 0; i < 400; i++)
        {
            string mangled = text;
            for (int edits = random.Next(1, 4); edits > 0; edits--)
            {
                int at = random.Next(mangled.Length - 30);
                mangled =
                    mangled.Remove(at, random.Next(2) * random.Next(30)).Insert(at, scraps[random.Next(scraps.Length)]);
            }
            Exception? failure = Record.Exception(() => Model.Parse(mangled));
            Assert.True(failure is null or InputException { Diagnostics.Count: > 0 }, $"{failure}\n{mangled}");
            if (failure is not null) refused++;
        }
        Assert.InRange(refused, 100, 400);
    }
}
