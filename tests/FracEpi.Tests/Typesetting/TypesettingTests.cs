using System.Xml.Linq;
using FracEpi.Expressions;
using FracEpi.Language;
using FracEpi.Reporting;
using FracEpi.Tests.Reporting;
using FracEpi.Typesetting;

namespace FracEpi.Tests.Typesetting;

public class TypesettingTests
{
    private static readonly Model Names = Model.Parse(
        "time 0 to 1\nstate S = 1\nD(S) = 0\n" +
        string.Concat("a b c v x y x1 k1 I N rate alpha beta gamma mu Lambda".Split(' ')
            .Select(name => $"parameter {name} = 1\n")));

    [Theory]
    [InlineData("beta", @"\beta", "β")]
    [InlineData("Lambda", @"\Lambda", "Λ")]
    [InlineData("alpha3", @"\alpha_{3}", "α₃")]
    [InlineData("alpha_3", @"\alpha_{3}", "α₃")]
    [InlineData("S0", "S_{0}", "S₀")]
    [InlineData("lambda_S", @"\lambda_{S}", "λ_{S}")]
    [InlineData("muH", @"\mu_{H}", "μ_{H}")]
    [InlineData("βh", @"\beta_{h}", "βₕ")]
    [InlineData("c_1_2", "c_{1,2}", "c_{1,2}")]
    [InlineData("I_star", "I^{*}", "I*")]
    [InlineData("rate", @"\mathrm{rate}", "rate")]
    [InlineData("x_", @"\mathrm{x\text{\_}}", "x_")]
    [InlineData("é", @"\text{é}", "é")]
    [InlineData("感", @"\text{{[U+611F]}}", "感")]
    public void Names_look_as_on_paper(string name, string latex, string label)
    {
        Assert.Equal(latex, Markup.Name(name).ToLatex());
        Assert.Equal(label, NameStyle.Label(name));
        Assert.Equal(name, Markup.Name(name).ToString());
    }

    [Theory]
    [InlineData("beta*S*I/N", @"\frac{\beta SI}{N}", "βSI/N")]
    [InlineData("a - (b - c)", "a - (b - c)", "a − (b − c)")]
    [InlineData("-(a + b)*c", "-(a + b)c", "−(a + b)c")]
    [InlineData("x*2*rate*N", @"x\cdot 2\mathrm{rate}\cdot N", "x·2rate·N")]
    [InlineData("a/b*c", @"\frac{a}{b}c", "(a/b)c")]
    [InlineData("a/(b*c)", @"\frac{a}{bc}", "a/(bc)")]
    [InlineData("(a/b)^2", @"\left(\frac{a}{b}\right)^{2}", "(a/b)²")]
    [InlineData("(x1^2)^(1/3)", "(x_{1}^{2})^{1/3}", "(x₁²)^{1/3}")]
    [InlineData("2.5e-7^x", @"(2.5\times 10^{-7})^{x}", "(2.5×10⁻⁷)^{x}")]
    [InlineData("sqrt(x)*log(abs(y))", @"\sqrt{x}\cdot \mathrm{ln}(|y|)", "√(x)·ln(|y|)")]
    [InlineData("mittag_leffler(alpha, -t)/Gamma(x)", @"\frac{E_{\alpha}(-t)}{\Gamma (x)}", "E_{α}(−t)/(Γ(x))")]
    public void Expressions_keep_their_meaning(string text, string latex, string label)
    {
        var formula = new Formula(Parse(text));
        Assert.Equal(latex, formula.Latex);
        Assert.Equal(label, ((Markup)formula.Expression).ToLabel());
        Assert.Equal(formula.Expression, Parse(formula.Text));
        Assert.Equal("math", XElement.Parse(formula.MathML).Name);
    }

    [Fact]
    public void MathML_has_the_structure_of_the_expression()
    {
        XElement fraction = XElement.Parse(new Formula(Parse("beta^2/(mu + 1)")).MathML).Descendants("mfrac").Single();
        Assert.Equal([("msup", "β2"), ("mrow", "μ+1")],
            fraction.Elements().Select(part => (part.Name.LocalName, part.Value)));
    }

    [Fact]
    public void A_template_prints_in_every_form()
    {
        Markup claim = Markup.Of($"{"S"}^* ≤ {Parse("Lambda/mu")} = {2 / 3.0:2} 'for' x ∈ {{0, 1}}");
        Assert.Equal("S* ≤ Lambda/mu = 0.67 for x ∈ {0, 1}", claim.ToString());
        Assert.Equal(@"S^{*} \leq \frac{\Lambda}{\mu} = 0.67 \text{ for } x \in \{0, 1\}", claim.ToLatex());
    }

    [Fact]
    public void A_derivative_shows_its_kind_order_and_side()
    {
        Markup right = Notation.Derivative(
            DerivativeKind.Caputo, Markup.Name("alpha"), Markup.Name("lambda_S"), Markup.Name("T"));
        Assert.Equal(@"{}^{\mathrm{C}}D_{T-}^{\alpha}\,\lambda_{S}", right.ToLatex());
        Assert.Equal("ᶜD_(T−)^alpha lambda_S", right.ToString());
        Assert.Equal("dS/dt", Notation.Derivative(DerivativeKind.Ordinary, 1, Markup.Name("S")).ToString());
    }

    [Fact]
    public void Random_expressions_give_well_formed_MathML_and_LaTeX_that_compiles()
    {
        var random = new Random(1);
        var document = new Document();
        for (int i = 0; i < 200; i++)
        {
            Markup formula = Parse(RandomText(random, depth: 1 + (i % 5)));
            Assert.All(
                XElement.Parse(formula.ToMathML()).Descendants()
                    .Where(node => node.Name.LocalName is "msub" or "msup" or "mfrac"),
                node => Assert.Equal(2, node.Elements().Count()));
            document.Equations(Markup.Of($"y = {formula}"), Markup.Of($"{formula}^* ≥ 0"));
        }
        using var folder = new ScratchFolder();
        LatexFiles.Save(document, folder.PathOf("random.tex"));
        Assert.Contains("Output written", PdfLatex.Compile(folder.PathOf("random.tex")));
    }

    private static string RandomText(Random random, int depth)
    {
        string[] shapes = depth == 0
            ? ["x1", "beta", "rate", "2", "1e-7", "pi", "t"]
            : ["(#+#)", "(#-#)", "(-#)", "(#*#)", "(#/#)", "(#^#)", "sqrt(#)", "abs(#)", "if(#<#,#,#)", "max(#,#)"];
        string shape = shapes[random.Next(shapes.Length)];
        return string.Concat(shape.Select(c => c == '#' ? RandomText(random, depth - 1) : c.ToString()));
    }

    internal static Expr Parse(string text) => ModelReader.Expression(Names.Definition, text, "test");
}
