using FracEpi.Analysis;

namespace FracEpi.Tests.Analysis;

public class ReproductionTests
{
    // The first five are the papers' own formulas; the rest are those of the textbooks.
    [Theory]
    [InlineData("seir-constant-controls", "mu=0.1 gamma=0.1",
        "rho*delta*nu/((nu + lambda + beta + gamma)*(nu + mu)*(nu + delta))")]
    [InlineData("seair-saturating", "",
        "b0*Lambda*alpha4/((alpha3 + b*Lambda)*(alpha3 + alpha4))" +
        "*((1 - rho)/(alpha3 + alpha5 + alpha6) + rho/(alpha3 + alpha5 + alpha7))")]
    [InlineData("seir-clearance", "", "Lambda*beta*delta/((mu + gamma)*(delta + mu)*(tau + mu + omega))")]
    [InlineData("seir-vaccine-drug", "u=0.1 v=0.2",
        "rho*phi*Lambda/((mu + m*u)*(phi + mu)*(mu + lambda + beta + n*v))")]
    [InlineData("seir-general-incidence", "v=0.1",
        "sigma*beta*b/((mu + v)*(sigma + mu + delta + epsilon)*(mu + gamma + d))")]
    [InlineData("sir-closed", "", "beta/gamma")]
    [InlineData("sis-closed", "", "beta/gamma")]
    [InlineData("sirs", "", "beta*Lambda/(mu*(mu + gamma + d))")]
    [InlineData("seirs", "", "beta*sigma/((sigma + mu)*(gamma + mu))")]
    [InlineData("svir", "", "beta*mu/((mu + a)*(mu + gamma)) + beta1*a*mu/((mu + a)*(mu + gamma1)*(mu + gamma))")]
    [InlineData("siqr", "", "beta/(gamma + delta + d + a)")]
    [InlineData("seair-standard", "u=0.2", "(1 - u)*beta*sigma/(sigma + mu)*(p/(gI + d + mu) + eta*(1 - p)/(gA + mu))")]
    [InlineData("cholera", "", "Lambda/mu*(bI + bW*xi/(K*delta))/(gamma + mu)")]
    [InlineData("vertical", "", "beta*sigma/((b + sigma)*(b + gamma) - b*p*(b + gamma) - b*q*sigma)")]
    [InlineData("relapse", "", "beta*Lambda/mu/(gamma + mu - gamma*r/(r + mu))")]
    [InlineData("reinfection", "", "beta*k/((mu + k)*(mu + r + d))")]
    [InlineData("treatment", "", "beta*A/(d*(d + gamma + e + r))")]
    [InlineData("two-strains", "", "Lambda/mu*max(beta1/(gamma1 + mu), beta2/(gamma2 + mu))")]
    [InlineData("dengue", "", "sqrt(b^2*ph*pv*(Lv/mv)/Nh*nu/((nu + mv)*mv*(gamma + mh)))")]
    [InlineData("ross-macdonald", "", "sqrt(m*a^2*b*c*exp(-g*n)/(r*g))")]
    [InlineData("logistic", "", "beta*K/(gamma + mu)")]
    [InlineData("seasonal", "", "beta*(1 + a)/(gamma + mu)")]
    [InlineData("media", "", "beta*Lambda/(mu*(gamma + mu))")]
    [InlineData("imperfect-vaccine", "", "beta*(d + theta + sigma*phi)/((d + gamma)*(d + theta + phi))")]
    public void The_value_and_the_printed_formula_match_the_literature_at_random_values(string name, string changes,
        string published)
    {
        Model model = Zoo.Load(name, changes);
        string printed = Reproduce(model).Formula.Text;
        var (quick, random) = (new QuickR0(model), new Random(1));
        for (int round = 0; round < 12; round++)
        {
            Model shaken = model.Shaken(random, 3);
            double expected = shaken.ValueOf(published);
            Assert.Equal(expected, quick.Evaluate(shaken.Values), 1e-11 * expected);
            Assert.Equal(expected, shaken.ValueOf(printed), 1e-11 * expected);
        }
    }

    [Theory]
    [InlineData("seir-vaccine-drug", "rho*Lambda*phi/((mu + m*u)*(phi + mu)*(mu + lambda + beta + n*v))")]
    [InlineData("seair-standard", "beta*sigma*(1 - u)/(mu + sigma)*(eta*(1 - p)/(mu + gA) + p/(mu + gI + d))")]
    [InlineData("sir-closed", "beta/gamma")]
    public void The_formula_keeps_sums_whole(string name, string expected) =>
        Assert.Equal(expected, Reproduce(Zoo.Load(name)).Formula.Text);

    [Fact]
    public void Two_groups_give_the_larger_root_of_a_quadratic()
    {
        Model model = Zoo.Load("two-groups");
        double k11 = 50 * 0.004 / 0.12, k12 = 50 * 0.001 / 0.22, k21 = 100 * 0.0015 / 0.12, k22 = 100 * 0.002 / 0.22;
        double expected = (k11 + k22 + Math.Sqrt(Math.Pow(k11 - k22, 2) + (4 * k12 * k21))) / 2;
        Assert.Equal(expected, model.ValueOf(Reproduce(model).Formula.Text), 1e-13);
    }

    [Fact]
    public void Routes_add_up_to_R0()
    {
        Model model = Zoo.Load("seair-standard");
        ReproductionNumber r0 = Reproduce(model);
        double asymptomatic = model.ValueOf("beta*sigma/(sigma + mu)*eta*(1 - p)/(gA + mu)");
        Assert.Equal(asymptomatic / r0.Value, r0.RouteShares["A"], 1e-12);
        Assert.Equal(asymptomatic, model.Evaluate(r0.RouteFormulas["A"]), 1e-12);
        Assert.Equal(1, r0.RouteShares.Values.Sum(), 1e-12);
    }

    [Fact]
    public void Elasticities_follow_derived_parameters()
    {
        Assert.Equal(-0.01 / 0.31, Reproduce(Zoo.Load("seir-clearance")).Elasticities["omega"], 1e-10);
        var elasticities = Reproduce(Zoo.Load("dengue")).Elasticities;
        Assert.Equal((1, -1, -0.5), (elasticities["b"], elasticities["Nh"], elasticities["Lh"]));
    }

    [Theory]
    [InlineData(3 - 1e-4, 1, 0), InlineData(3 + 1e-5, 0, 1), InlineData(3, double.NaN, double.NaN)]
    public void Elasticities_do_not_reach_across_a_tie_of_strains(double b2, double first, double second)
    {
        var elasticities = Reproduce(Strains.With("b2", b2)).Elasticities;
        Assert.Equal(first, elasticities.GetValueOrDefault("b1", double.NaN), 1e-7);
        Assert.Equal(second, elasticities.GetValueOrDefault("b2", double.NaN), 1e-7);
        Assert.Equal(-1, elasticities["g"], 1e-10);
    }

    [Fact]
    public void The_bifurcation_scales_each_term_once()
    {
        var values = Strains.Analyze().Branching.Values;
        Assert.Equal(["b1", "b2"], values.Keys);
        Assert.Equal(1, values["b1"], 1e-9);
    }

    [Fact]
    public void An_incidence_with_no_slope_gives_an_R0_of_zero()
    {
        AnalysisResult result =
            Zoo.Parse("state S = 1, I = 0.1\ninfected I\nD(S) = 1 - 9*S*I^2 - S\nD(I) = 9*S*I^2 - I").Analyze();
        Assert.Equal((0, "0"), (result.R0.Value, result.R0.Formula.Text));
        Assert.Equal(Verdict.Refuted, result.Equilibria[0].Global.Verdict);
    }

    [Fact]
    public void A_sum_has_one_order_in_every_formula()
    {
        AnalysisResult result = Zoo.Load("seir-clearance").Analyze();
        foreach (Formula formula in new[] { result.R0.Formula, result.Equilibria[1].Formulas["S"] })
        {
            Assert.Contains("(mu + delta)", formula.Text, StringComparison.Ordinal);
            Assert.Contains("(omega + mu + tau)", formula.Text, StringComparison.Ordinal);
        }
    }

    [Fact]
    public void A_control_has_a_critical_level_only_within_its_bounds()
    {
        ReproductionNumber r0 = Reproduce(Zoo.Load("seair-standard"));
        Assert.Equal(1 - (1 / r0.Value), r0.CriticalControls["u"].Value, 1e-13);
        Assert.Null(Reproduce(Zoo.Load("seir-vaccine-drug", "n=0.01")).CriticalControls["v"]);
    }

    [Fact]
    public void An_infection_statement_changes_the_split()
    {
        Model model = Model.Parse(Zoo.Load("seir-vaccine-drug").Source + "\ninfection I = phi*E");
        Assert.Equal(Math.Sqrt(24.730215827338135), Reproduce(model).Value, 1e-12);
    }

    [Fact]
    public void A_large_model_has_a_number_only_and_says_so()
    {
        List<string> notes = [];
        ReproductionNumber r0 =
            new Reproduction(new FrozenModel(Zoo.AgeStructured(8, standard: true, 0.1), default), notes, []).Find();
        Assert.Null(r0.Formula);
        Assert.Contains(notes, note => note.Contains("number only", StringComparison.Ordinal));
        Assert.Equal(Reproduce(Zoo.AgeStructured(8, standard: false, 0.1)).Value, r0.Value, 1e-12);
    }

    [Theory]
    [InlineData("D(S) = 1 - S*I - S\nD(I) = 0.1 + S*I - I", "no disease-free state")]
    [InlineData("D(S) = -S*I\nD(I) = S*I", "not finite")]
    [InlineData("D(S) = 1 - S*sqrt(I) - S\nD(I) = S*sqrt(I) - I", "no finite slope")]
    [InlineData("D(S) = 1 - S\nD(I) = 2*I - 3*I", "No term counts")]
    public void A_model_with_no_R0_gets_the_other_steps_and_the_reason(string equations, string reason)
    {
        AnalysisResult result = Zoo.Parse($"state S = 1, I = 0.1\ninfected I\n{equations}").Analyze();
        Assert.Null(result.R0);
        Assert.Contains(result.Notes, note => note.Contains(reason, StringComparison.Ordinal));
        Assert.Equal(Verdict.Proved, result.WellPosedness.NonNegative["S"]);
    }

    [Fact]
    public void A_growing_population_refers_R0_to_its_initial_state()
    {
        AnalysisResult result = Zoo.Parse("""
            state S = 99, I = 1
            infected I
            D(S) = 0.02*(S + I) - 0.6*S*I/(S + I) - 0.01*S
            D(I) = 0.6*S*I/(S + I) - 0.2*I
            """).Analyze();
        Assert.Equal(3, result.R0.Value, 1e-13);
        Assert.Contains(result.Notes, note => note.Contains("initial", StringComparison.Ordinal));
    }

    [Fact]
    public void The_quick_value_allocates_nothing()
    {
        Model model = Zoo.Load("logistic");
        var quick = new QuickR0(model);
        quick.Evaluate(model.Values);
        long before = GC.GetAllocatedBytesForCurrentThread();
        double value = quick.Evaluate(model.Values);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.Equal(1 / 0.3, value, 1e-12);
    }

    private static Model Strains => Zoo.Parse("""
        parameter b1 = 3, b2 = 2.5, s = 0.5, g = 1
        state S = 1, R = 0, I1 = 0.1, I2 = 0.1
        infected I1, I2
        D(S) = 1 - b1*S*I1 - b2*S*I2 - S
        D(R) = g*I1 - s*b2*R*I2 - R
        D(I1) = b1*S*I1 - g*I1
        D(I2) = b2*(S + s*R)*I2 - g*I2
        """);

    private static ReproductionNumber Reproduce(Model model) =>
        new Reproduction(new FrozenModel(model, default), [], []).Find();
}
