using FracEpi.Numerics;
using static System.Math;
using static FracEpi.Tests.Control.Problems;

namespace FracEpi.Tests.Control;

public class ExactOptimumTests
{
    [Theory, InlineData(ControlMethod.Auto), InlineData(ControlMethod.Sweep)]
    public void At_order_one_cost_control_and_adjoint_are_Riccatis(ControlMethod method)
    {
        ControlResult result = Linear().Optimize(new() { Method = method });
        double root = Sqrt(2);
        Assert.True(result.Converged);
        Assert.Equal(Gain(0) / 2, result.Cost, 1e-10);
        Assert.Equal((1 - Exp(-2)) / 4, result.BaselineCost, 1e-10);
        foreach ((int i, double t) in result.Run.Time.Index())
        {
            double state = Scaled(t) / Scaled(0);
            Assert.Equal(state, result.Run["x"][i], 1e-7);
            Assert.Equal(Gain(t) * state, result.Adjoints["x"][i], 1e-7);
            Assert.Equal(-Gain(t) * state, result.Controls["u"][i], 1e-6);
        }

        double Scaled(double t) => (root * Cosh(root * (1 - t))) + Sinh(root * (1 - t));

        double Gain(double t) => Sinh(root * (1 - t)) / Scaled(t);
    }

    // With a cost linear in x, the adjoint equation is the relaxation equation backwards in time.
    [Theory, InlineData(0.3), InlineData(0.6), InlineData(0.9)]
    public void The_adjoint_of_each_cost_term_is_its_Mittag_Leffler_function(double order)
    {
        Check("integral(x + u^2/2)", s => 1 - MittagLeffler.Evaluate(order, -Pow(s, order)), atEnd: 0);
        Check("integral(u^2/2) + final(x)", s => Impulse(order, s), atEnd: double.NaN);
        Check("fractional_integral(x + u^2/2)", s => Convolved(s), atEnd: order > 0.5 ? 0 : double.NaN);

        double Impulse(double second, double s) =>
            Pow(s, second - 1) * MittagLeffler.Evaluate(order, second, -Pow(s, order));

        double Convolved(double s) => Impulse(2 * order, s);

        void Check(string cost, Func<double, double> adjoint, double atEnd)
        {
            ControlResult result = Linear(cost).WithOrder(order).Optimize(new() { At = [0, 0.3, 0.9, 0.999, 1] });
            Assert.True(result.Converged);
            for (int i = 0; i < 4; i++) Close(adjoint(1 - result.Run.Time[i]), result.Adjoints["x"][i], 1e-4);
            Assert.Equal(atEnd, result.Adjoints["x"][^1]);
        }
    }

    // λ = a(1 − λ) + b·I^g(1 − λ), backwards in time.
    [Theory, InlineData(DerivativeKind.AtanganaBaleanu), InlineData(DerivativeKind.CaputoFabrizio)]
    public void The_adjoint_of_a_non_singular_kernel_solves_the_printed_integral_equation(DerivativeKind kind)
    {
        ControlResult result = Linear("integral(x + u^2/2)").WithOrder(0.7).WithDerivative(kind).Optimize();
        bool exponential = kind is DerivativeKind.CaputoFabrizio;
        double scale = exponential ? 1 : 0.3 + (0.7 / GammaFunction.Of(0.7));
        (double a, double b, double g) = (0.3 / scale, 0.7 / scale, exponential ? 1 : 0.7);
        foreach ((int i, double t) in result.Run.Time.Index())
        {
            double expected = 1 - (MittagLeffler.Evaluate(g, -b / (1 + a) * Pow(1 - t, g)) / (1 + a));
            Assert.Equal(expected, result.Adjoints["x"][i], 1e-5);
            Assert.Equal(-expected, result.Controls["u"][i], 1e-5);
        }
    }

    // The adjoint is 1 − E(−(1 − t)^α), and the control is −1 until that falls below the price.
    [Theory, InlineData(1), InlineData(0.6)]
    public void A_bang_bang_control_switches_where_it_should(double order)
    {
        double price = 1 - MittagLeffler.Evaluate(order, -Pow(0.63, order));
        ControlResult result = Linear($"integral(x - {price:R}*u)", "[-1, 0]").WithOrder(order).Optimize();
        Assert.True(result.Converged);
        Assert.All(result.Run.Time.Where(t => t != 0.37), t => Assert.Equal(t < 0.37 ? -1 : 0, result.At(t)["u"]));
    }

    // Clark's fishery: no effort until the stock reaches 0.55, the singular effort 0.45, and at the end full effort.
    [Fact]
    public void A_singular_arc_is_found_without_chatter()
    {
        ControlResult result = Model.Parse("""
            time 0 to 20
            state x = 0.2
            control u = 0 in [0, 1]
            D(x) = x*(1 - x) - u*x
            minimize integral(0.1*u - u*x)
            """).Optimize();
        Assert.True(result.Converged);
        Assert.Equal((0, 1), (result.At(1.5)["u"], result.At(19)["u"]));
        Assert.All(result.Run.Time.Where(t => t is > 2.5 and < 17.5), t => Assert.Equal(0.45, result.At(t)["u"], 2e-3));
    }

    // x = 1 − t until it is zero, and then stays there.
    [Fact]
    public void A_cost_with_no_control_term_converges_to_its_exact_value()
    {
        Model model =
            Model.Parse("time 0 to 2.3\nstate x = 1\ncontrol u = 0 in [-1, 1]\nD(x) = u\nminimize integral(x^2)");
        Assert.Equal(1 / 3.0, model.Optimize().Cost, 1e-7);
    }

    [Fact]
    public void The_gradient_sees_a_jump_in_the_rates_move()
    {
        ControlResult result = Model.Parse("""
            time 0 to 1
            state x = 0
            control u = 0 in [0, 5]
            D(x) = u*if(x > 0.5, 2, 1)
            minimize integral(u^2/2) - final(x)
            """).Optimize();
        // x ends at 2∫u − 0.5, so the best u is 2 throughout. Ignoring the jump would give 1 before it.
        Assert.True(result.Converged);
        Assert.Equal(-1.5, result.Cost, 1e-5);
        Assert.Equal(2, result.At(0.1)["u"], 1e-2);
    }

    [Fact]
    public void A_huge_fixed_cost_does_not_blunt_the_control()
    {
        ControlResult plain = Linear().Optimize(), burdened = Linear("1e6 + integral((x^2 + u^2)/2)").Optimize();
        Assert.Equal(plain.At(0.2)["u"], burdened.At(0.2)["u"], 1e-4);
    }
}
