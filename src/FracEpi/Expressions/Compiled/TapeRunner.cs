using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using FracEpi.Numerics;
using static FracEpi.Expressions.Compiled.Operations;

namespace FracEpi.Expressions.Compiled;

/// <summary>
/// One thread's registers for a <see cref="Tape"/>: set the constants, fill <see cref="Inputs"/>, run, and read
/// <see cref="Outputs"/>. It interprets at first, and turns to machine code once that will repay compiling it.
/// </summary>
internal sealed class TapeRunner
{
    private const int RunsBeforeEmitting = 50_000;

    private readonly Tape tape;
    private readonly LaneArray registers;
    private TapeEmitter.Code? code;
    private int runs;

    public TapeRunner(Tape tape)
    {
        this.tape = tape;
        registers = new LaneArray(tape.RegisterCount);
        Inputs = registers.Slice(0, tape.InputCount);
        Outputs = registers.Slice(tape.InputCount, tape.OutputCount);
        foreach ((int register, double value) in tape.Literals) registers[register] = LaneMath.Broadcast(value);
        if (tape.IsEmitted) code = tape.Emitted;
    }

    public LaneArray Inputs { get; }

    public LaneArray Outputs { get; }

    public void SetConstants(ReadOnlySpan<double> constants)
    {
        foreach ((int register, int slot) in tape.Constants) registers[register] = LaneMath.Broadcast(constants[slot]);
        Interpret(tape.Prelude);
    }

    [MethodImpl(LaneMath.Inline)]
    public void Run()
    {
        if (code is null) Interpret();
        else code(ref registers.Numbers[0]);
    }

    private void Interpret()
    {
        Interpret(tape.Body);
        if (runs < RunsBeforeEmitting && ++runs == RunsBeforeEmitting) code = tape.Emitted;
    }

    [MethodImpl(LaneMath.Hot)]
    private void Interpret(List<Instruction> instructions)
    {
        Span<Lanes> r = registers.Span;
        foreach (ref readonly Instruction i in CollectionsMarshal.AsSpan(instructions))
        {
            ref Lanes target = ref r[i.Target];
            switch (i.Operation)
            {
                case Operation.Copy: target = r[i.A]; break;
                case Operation.Add: target = Add(r[i.A], r[i.B]); break;
                case Operation.Subtract: target = Subtract(r[i.A], r[i.B]); break;
                case Operation.Multiply: target = Multiply(r[i.A], r[i.B]); break;
                case Operation.Divide: target = Divide(r[i.A], r[i.B]); break;
                case Operation.Negate: target = Negate(r[i.A]); break;
                case Operation.Call: target = Call(i.A); break;
                default: target = Rarer(i.Operation, r[i.A], r[i.B], r[i.C]); break;
            }
        }
    }

    // Kept apart so that a model of plain arithmetic does not wait for these to be compiled.
    [MethodImpl(LaneMath.Hot | MethodImplOptions.NoInlining)]
    private static Lanes Rarer(Operation operation, in Lanes a, in Lanes b, in Lanes c) => operation switch
    {
        Operation.Abs => Abs(a),
        Operation.Sqrt => Sqrt(a),
        Operation.Exp => Exp(a),
        Operation.Log => Log(a),
        Operation.Sin => Sin(a),
        Operation.Cos => Cos(a),
        Operation.Tanh => Tanh(a),
        Operation.Power => Power(a, b),
        Operation.Min => Min(a, b),
        Operation.Max => Max(a, b),
        Operation.Less => Less(a, b),
        Operation.LessOrEqual => LessOrEqual(a, b),
        Operation.Equal => Equal(a, b),
        Operation.Select => Select(a, b, c),
        _ => Blend(a, b, c),
    };

    private Lanes Call(int index)
    {
        (Function function, int[] arguments) = tape.Calls[index];
        Span<double> x = stackalloc double[arguments.Length], result = stackalloc double[LaneArray.Width];
        for (int k = 0; k < result.Length; k++)
        {
            bool repeats = k > 0;
            for (int j = 0; j < x.Length; j++)
            {
                double value = LaneMath.Lane(in registers[arguments[j]], k);
                repeats &= value == x[j];
                x[j] = value;
            }
            result[k] = repeats ? result[k - 1] : function.Apply(x);
        }
        return Vector512.Create<double>(result);
    }
}
