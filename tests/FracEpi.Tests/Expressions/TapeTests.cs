using FracEpi.Expressions;
using FracEpi.Expressions.Compiled;
using FracEpi.Numerics;

namespace FracEpi.Tests.Expressions;

public class TapeTests
{
    [Fact]
    public void Interpreted_and_emitted_code_agree_with_each_other_and_with_the_tree()
    {
        int compared = 0;
        foreach (Expr[] trees in ExpressionTests.Samples(600).Chunk(6))
        {
            var tape = new Tape(trees, ["x", "t"], name => name == "k" ? 0 : 1);
            double[] interpreted = Outputs(tape);
            if (tape.Emitted is not null) Assert.Equal(interpreted, Outputs(tape));

            for (int at = 0; at < interpreted.Length; at++)
            {
                double Value(Expr node) =>
                    node.Evaluate(name => name switch { "x" => X(at % 8), "t" => 0.91, "k" => 0.73, _ => 0.41 });
                if (!trees[at / 8].Nodes().All(node => Math.Abs(Value(node)) < 1e4)) continue;
                Assert.Equal(Value(trees[at / 8]), interpreted[at], 1e-8);
                compared++;
            }
        }
        Assert.InRange(compared, 1000, 4800);
    }

    private static double X(int lane) => (0.317 * lane) - 0.61;

    private static double[] Outputs(Tape tape)
    {
        var runner = new TapeRunner(tape);
        runner.SetConstants([0.73, 0.41]);
        (runner.Inputs[0], runner.Inputs[1]) = (LaneMath.FromLanes(X), LaneMath.Broadcast(0.91));
        runner.Run();
        return runner.Outputs.Numbers.ToArray();
    }
}
