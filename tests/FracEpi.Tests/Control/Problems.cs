namespace FracEpi.Tests.Control;

/// <summary>Control problems that several tests use.</summary>
internal static class Problems
{
    /// <summary>Agrawal's linear–quadratic benchmark, with any cost and range.</summary>
    public static Model Linear(string cost = "integral((x^2 + u^2)/2)", string range = "[-10, 10]") =>
        Model.Parse($"""
            order alpha = 1
            time 0 to 1
            state x = 1
            control u = 0 in {range}
            D(x) = -x + u
            minimize {cost}
            """);

    /// <summary>
    /// Millions of people, a late start, mixed orders, a timed switch, a stiff state and moving bounds.
    /// </summary>
    public static Model Outbreak(string cost) => Model.Parse($"""
        order alpha = 0.9
        order slow = 0.7 for I
        time 10 to 70 days
        parameter N = 5e6
        state S = N - 2e4, I = 2e4, V = 0, R = 0
        infected I, V
        control v = 0 in [0, if(t < 20, 0.005, 0.01 + t/5000)]
        control q = 0 in [0, 0.7]
        S -> I : if(t > 33, 0.5, 0.4)*(1 - q)*S*V/N
        I -> R : 0.1*I
        S -> R : v*S
        D(V) = 1000*(I - V)
        minimize {cost}
        """);

    public const string Quadratic = "I + 1e6*(q^2 + 500*v^2)";

    /// <summary>The cost of a model's controls as they are, from the simulator alone.</summary>
    public static double SimulatedCost(Model model) =>
        new FracEpi.Control.CostSimulator(model).Solve(model, 1e-10, default).Cost;

    public static void Close(double expected, double actual, double relative) =>
        Assert.Equal(expected, actual, relative * Math.Abs(expected));
}
