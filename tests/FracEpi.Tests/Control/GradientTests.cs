using FracEpi.Control;
using FracEpi.Numerics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace FracEpi.Tests.Control;

public class GradientTests
{
    public static MatrixTheoryData<DerivativeKind, string, bool> Cases { get; } = new(
        Enum.GetValues<DerivativeKind>(),
        [$"integral({Problems.Quadratic})", $"fractional_integral({Problems.Quadratic})", "final(I^2/N + R)"],
        [false, true]);

    [Theory, MemberData(nameof(Cases))]
    public void The_gradient_matches_finite_differences(DerivativeKind kind, string objective, bool mixedOrders)
    {
        Model model = Problems.Outbreak(objective);
        model = (mixedOrders ? model : model.WithOrder(0.8)).WithDerivative(kind);
        var problem = new ControlProblem(model, null);
        var random = new Random(4);
        // Steps that grow and shrink abruptly, so that modes are dropped and added on the way.
        Mesh mesh = Mesh.Even(10, 70, 16, problem.Stops).Graded(true, true, 4).Halved(step => step % 5 == 2 ? 3 : 0);
        DiscreteCost cost = new Discretizer(problem, problem.Rows, default).On(mesh);
        Lanes[] x = Draw(0.3, 0.4), direction = Draw(0, 0.5), gradient = new Lanes[x.Length];

        cost.Value(x);
        Assert.True(cost.Differentiate(gradient, new Lanes[x.Length]));
        double predicted = cost.NodeGradient.Zip(direction, LaneMath.Dot).Sum();
        Problems.Close((ValueAt(1e-4) - ValueAt(-1e-4)) / 2e-4, predicted, 1e-7);

        Lanes[] Draw(double least, double most) =>
            [.. cost.Lower.Select(_ => LaneMath.FromLanes(_ => double.Lerp(least, most, random.NextDouble())))];

        double ValueAt(double length) => cost.Value([.. x.Zip(direction, (from, by) => from + (by * length))]);
    }

    [Fact]
    public void The_minimiser_finds_the_bounded_minimum_of_Rosenbrocks_function()
    {
        Lanes[] x = [LaneMath.Broadcast(-1.2), Lanes.One];
        Minimum reached = new BoundedLbfgs(new Rosenbrock(), memory: 20).Minimize(x, 1e-7, 2000);
        Assert.True(reached.Iterations < 500);
        for (int lane = 0; lane < LaneArray.Width; lane++)
        {
            double expected = Math.Min(1, 0.25 * (lane + 1));
            Assert.Equal(expected, x[0][lane], 1e-4);
            Assert.Equal(expected * expected, x[1][lane], 1e-4);
        }
    }

    // Eight copies, each with another upper bound on its first variable.
    private sealed class Rosenbrock : IBoundedFunction
    {
        private Lanes a, b;

        public Lanes[] Lower { get; } = [LaneMath.Broadcast(-2), LaneMath.Broadcast(-2)];

        public Lanes[] Upper { get; } = [LaneMath.FromLanes(lane => 0.25 * (lane + 1)), LaneMath.Broadcast(2)];

        public double Scale => 1;

        public double Value(ReadOnlySpan<Lanes> x)
        {
            (a, b) = (x[0], x[1]);
            return LaneMath.Dot(Lanes.One - a, Lanes.One - a) + (100 * LaneMath.Dot(b - (a * a), b - (a * a)));
        }

        public bool Differentiate(Span<Lanes> gradient, Span<Lanes> curvature)
        {
            gradient[1] = 200 * (b - (a * a));
            gradient[0] = 2 * (a - Lanes.One - (a * gradient[1]));
            curvature.Fill(LaneMath.Broadcast(200));
            return true;
        }
    }
}
