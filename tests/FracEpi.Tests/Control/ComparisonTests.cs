using static FracEpi.Tests.Control.Problems;

namespace FracEpi.Tests.Control;

public class ComparisonTests
{
    [Fact]
    public void The_strategies_are_none_the_constants_each_alone_and_all_together()
    {
        Model model = Examples.Load("seir-vaccine-drug");
        IReadOnlyList<Strategy> strategies = model.Optimize().Compare([new Dictionary<string, double> { ["v"] = 0.4 }])
            .Strategies;
        Assert.Equal(
            ["No control", "v = 0.4", "Optimal u alone", "Optimal v alone", "Optimal u, v together"],
            strategies.Select(strategy => strategy.Name));
        Assert.All(new[] { (0, 105.376634), (2, 51.81355), (3, 10.176158), (4, 9.209732) },
            known => Close(known.Item2, strategies[known.Item1].Cost, 1e-6));
        Assert.Equal((0, 40), (strategies[1].Effort["u"], Math.Round(strategies[1].Effort["v"], 8)));
    }

    [Fact]
    public void Infections_are_the_susceptible_lost_even_when_the_rates_vary_in_time()
    {
        Model model = Model.Parse("""
            order alpha = 0.9
            time 0 to 80
            state S = 990, I = 10, R = 0
            infected I
            control u = 0.1 in [0, 0.6]
            D(S) = -(1 - u)*(0.4 + 0.2*sin(t/5))*S*I/1000
            D(I) = (1 - u)*(0.4 + 0.2*sin(t/5))*S*I/1000 - 0.1*I
            D(R) = 0.1*I
            minimize integral(I + 200*u^2)
            """);
        IReadOnlyList<Strategy> strategies = model.Optimize().Compare().Strategies;
        Assert.Equal(["No control", "Declared values", "Optimal u"], strategies.Select(strategy => strategy.Name));
        foreach (Strategy strategy in strategies)
        {
            Close(990 - strategy.Run["S"][^1], strategy.Infections!.Value, 1e-7);
            Assert.Equal(strategy.Run["S"][^1] - strategies[0].Run["S"][^1], strategy.InfectionsAverted!.Value, 1e-4);
            Close(strategy.Run.Peak("I").Value, strategy.PeakInfected!.Value.Value, 1e-7);
        }
    }

    [Fact]
    public void A_level_outside_the_bounds_that_beats_the_optimum_is_pointed_out()
    {
        ControlComparison comparison = Linear(range: "[0, 1]").Optimize()
            .Compare([new Dictionary<string, double> { ["u"] = -0.2 }]);
        Assert.Equal("cheaper-strategy", Assert.Single(comparison.Warnings).Code);
    }

    [Fact]
    public void A_schedule_is_straight_lines_with_jumps_and_the_declared_value_outside()
    {
        Model model = Model.Parse("time 0 to 5\nstate x = 0\ncontrol u = 7 in [0, 9]\nD(x) = u");
        Assert.Equal(7 + 1 + 4 + 14, model.WithSchedule("u", [1, 2, 2, 3], [0, 2, 4, 4]).Simulate().At(5)["x"], 1e-9);

        using var folder = new ScratchFolder();
        string typed = folder.Write("plan.csv", "day;u\r\n1;0\r\n2;2,5\r\n2;4\r\n3;4\r\n");
        Assert.Equal(7 + 1.25 + 4 + 14, model.WithSchedule(typed).Simulate().At(5)["x"], 1e-9);
        Assert.Throws<InputException>(() => model.WithSchedule("u", [2, 1], [0, 0]));
        Assert.Throws<InputException>(() => model.WithSchedule("u", [2020, 2021], [0, 0]));
    }

    [Fact]
    public void A_control_that_is_not_chosen_keeps_its_schedule()
    {
        Model model = Examples.Load("seir-vaccine-drug");
        Model scheduled = model.WithSchedule("v", [0, 100], [0.2, 0.2]);
        ControlOptions onlyU = new() { Only = ["u"] };
        Close(model.With("v", 0.2).Optimize(onlyU).Cost, scheduled.Optimize(onlyU).Cost, 1e-8);
    }
}
