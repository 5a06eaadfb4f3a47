using FracEpi.Analysis;
using FracEpi.Models;

namespace FracEpi.Tests.Analysis;

public class LocalStabilityTests
{
    // The Brusselator's eigenvalues are exp(±iπ/3).
    [Theory]
    [InlineData(0.6, Stability.Stable)]
    [InlineData(2.0 / 3, Stability.Marginal)]
    [InlineData(0.75, Stability.Unstable)]
    public void The_sector_condition_turns_at_the_critical_order(double order, Stability expected)
    {
        Equilibrium point = Assert.Single(Equilibria.Of(Zoo.Load("brusselator").WithOrder(order)).Points);
        Assert.Equal(expected, point.Stability);
        Assert.Equal(2.0 / 3, point.CriticalOrder.Value, 1e-13);
    }

    [Fact]
    public void Caputo_Fabrizio_loses_stability_where_the_shifted_eigenvalue_crosses_the_axis()
    {
        // Re λ/(1 − aλ) = 0 at a = Re λ/|λ|² = 1/2.
        Model model = Zoo.Load("brusselator").WithDerivative(DerivativeKind.CaputoFabrizio);
        Assert.Equal(0.5, Equilibria.Of(model).Points[0].CriticalOrder.Value, 1e-8);
    }

    [Fact]
    public void Fast_growth_under_a_non_singular_kernel_is_flagged_as_an_artefact()
    {
        AnalysisResult result = Zoo.Load("sirs", "beta=0.1 alpha=0.5").WithDerivative(DerivativeKind.AtanganaBaleanu)
            .Analyze();
        Assert.Contains(result.Warnings, warning => warning.Code == "kernel-artefact");
        Assert.NotEqual(Verdict.Proved, result.Equilibria[0].Global.Verdict);
    }

    [Fact]
    public void R0_of_exactly_one_is_marginal_and_not_proved()
    {
        Equilibrium point = Assert.Single(Zoo.Load("seir-clearance", "beta=0.1395").Analyze().Equilibria);
        Assert.Equal((Stability.Marginal, Verdict.Unknown), (point.Stability, point.Global.Verdict));
    }

    // With orders in tenths, w = s^(1/10) makes the determinant a polynomial: a first-order system in w.
    [Fact]
    public void Mixed_orders_count_the_same_zeros_as_the_commensurate_expansion()
    {
        var random = new Random(5);
        for (int round = 0; round < 60; round++)
        {
            int[] tenths = [.. Enumerable.Range(0, 3).Select(_ => random.Next(2, 11))];
            int[] first = [0, tenths[0], tenths[0] + tenths[1]];
            double[,] jacobian =
                FracEpi.Numerics.Matrices.Make(3, (i, j) => (2 * random.NextDouble()) - 1 - (i == j ? 0.3 : 0));
            double[,] expanded = new double[tenths.Sum(), tenths.Sum()];
            for (int i = 0; i < 3; i++)
            {
                for (int k = 1; k < tenths[i]; k++) expanded[first[i] + k - 1, first[i] + k] = 1;
                for (int j = 0; j < 3; j++) expanded[first[i] + tenths[i] - 1, first[j]] = jacobian[i, j];
            }
            int expected = LocalStability.Eigenvalues(expanded).Count(root => Math.Abs(root.Phase) < Math.PI / 20);
            Assert.Equal(expected,
                MixedOrders.UnstableZeros(jacobian, [.. tenths.Select(n => new Kernel(0, 1, n / 10.0))], default));
        }
    }

    [Theory]
    [InlineData(DerivativeKind.AtanganaBaleanu)]
    [InlineData(DerivativeKind.CaputoFabrizio)]
    public void The_count_agrees_with_the_sector_condition_for_non_singular_kernels(DerivativeKind kind)
    {
        var random = new Random(6);
        for (int round = 0; round < 40; round++)
        {
            Kernel kernel = Kernel.Of(kind, 0.2 + (0.8 * random.NextDouble()));
            double[,] jacobian = FracEpi.Numerics.Matrices.Make(3, (_, _) => (6 * random.NextDouble()) - 3);
            int expected = LocalStability.Eigenvalues(jacobian)
                .Count(root => Math.Abs(LocalStability.Effective(root, kernel).Phase) < kernel.Power * Math.PI / 2);
            Assert.Equal(expected, MixedOrders.UnstableZeros(jacobian, [kernel, kernel, kernel], default));
        }
    }

    [Fact]
    public void The_second_compound_test_is_made_on_the_three_states_that_drive_the_fourth()
    {
        Model model = Zoo.Load("seir-constant-controls", "gamma=0.1");
        RouthHurwitz test = model.Analyze().Equilibria[0].Tests[1];
        Assert.Equal(["s", "e", "i"], test.States);
        // As printed by Akbari, Navaei and Shahriari.
        double expected = model.ValueOf(
            "-(delta + 2*nu + lambda + beta + gamma)*((2*nu + mu + delta)*(2*nu + mu + lambda + beta + gamma) - " +
            "rho*nu*delta/(nu + mu))");
        Assert.Equal(expected, test.Compound.CompoundDeterminant, 1e-15);
        Assert.Equal(-expected, test.Minors[1], 1e-15);
        Assert.True(test.Holds && test.Compound.Holds);
    }
}
