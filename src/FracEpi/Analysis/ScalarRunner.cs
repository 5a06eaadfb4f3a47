using FracEpi.Expressions;
using FracEpi.Expressions.Compiled;
using FracEpi.Numerics;

namespace FracEpi.Analysis;

/// <summary>Runs a tape for one set of values at a time, any of which may change. It serves one thread.</summary>
internal sealed class ScalarRunner(Tape tape)
{
    private readonly TapeRunner runner = new(tape);

    /// <summary>The outputs as of the last run.</summary>
    public double[] Results { get; } = new double[tape.OutputCount];

    /// <summary>A tape that reads every name from its slot.</summary>
    public static Tape Compile(IReadOnlyList<Expr> outputs, Structure structure) =>
        new(outputs, [], name => structure.Slots[name]);

    public void Run(ReadOnlySpan<double> values)
    {
        runner.SetConstants(values);
        runner.Run();
        Span<double> lanes = runner.Outputs.Numbers;
        for (int i = 0; i < Results.Length; i++) Results[i] = lanes[i * LaneArray.Width];
    }
}
