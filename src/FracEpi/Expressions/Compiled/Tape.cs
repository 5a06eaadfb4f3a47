using System.Collections.Immutable;

namespace FracEpi.Expressions.Compiled;

/// <summary>
/// Many expressions as one straight-line program over eight lanes, with common parts computed once and the parts
/// that depend only on constants moved to a prelude. Threads share a tape; each runs it in its own
/// <see cref="TapeRunner"/>. Registers hold the inputs, then the outputs, then the rest.
/// </summary>
internal sealed class Tape
{
    /// <summary>A three-argument function that only a tape knows: see <see cref="Operations.Blend"/>.</summary>
    public const string Blend = "#blend";

    private readonly Dictionary<Expr, int> registerOf = [];
    private readonly Dictionary<Instruction, int> computed = [];
    private readonly List<bool> varies = [];
    private readonly Func<string, int> slotOf;
    private readonly Lazy<TapeEmitter.Code?> emitted;

    /// <param name="outputs">What to compute.</param>
    /// <param name="inputs">The names that differ from lane to lane and from run to run.</param>
    /// <param name="slotOf">For every other name, its index among the constants.</param>
    public Tape(IReadOnlyList<Expr> outputs, IReadOnlyList<string> inputs, Func<string, int> slotOf)
    {
        (this.slotOf, InputCount, OutputCount) = (slotOf, inputs.Count, outputs.Count);
        foreach (string input in inputs) registerOf[new Symbol(input)] = NewRegister(true);
        foreach (Expr _ in outputs) NewRegister(true);
        for (int i = 0; i < outputs.Count; i++)
        {
            int result = Compile(outputs[i]);
            Body.Add(new Instruction(Operation.Copy, InputCount + i, result));
        }
        emitted = new(() => TapeEmitter.Emit(this));
        registerOf.Clear();
        computed.Clear();
    }

    public int InputCount { get; }

    public int OutputCount { get; }

    public int RegisterCount => varies.Count;

    public List<(int Register, double Value)> Literals { get; } = [];

    public List<(int Register, int Slot)> Constants { get; } = [];

    public List<Instruction> Prelude { get; } = [];

    public List<Instruction> Body { get; } = [];

    public List<(Function Function, int[] Arguments)> Calls { get; } = [];

    /// <summary>The body as machine code, made on first use. Null where interpreting is as good.</summary>
    public TapeEmitter.Code? Emitted => emitted.Value;

    public bool IsEmitted => emitted.IsValueCreated;

    private int NewRegister(bool varying)
    {
        varies.Add(varying);
        return varies.Count - 1;
    }

    private int Compile(Expr node)
    {
        if (registerOf.TryGetValue(node, out int known)) return known;
        return registerOf[node] = node switch
        {
            Number or Symbol => Leaf(node),
            Sum sum => CompileSum(sum),
            Product product => Fold(Operation.Multiply, product.Factors),
            Negation negation => Add(Operation.Negate, Compile(negation.Operand)),
            Quotient quotient => Add(Operation.Divide, Compile(quotient.Numerator), Compile(quotient.Denominator)),
            Power { Exponent: Number { Value: >= 1 and <= 16 } n } power when double.IsInteger(n.Value) =>
                Raise(Compile(power.Base), (int)n.Value),
            Power power => Add(Operation.Power, Compile(power.Base), Compile(power.Exponent)),
            Comparison comparison => Compare(comparison.Relation, Compile(comparison.Left), Compile(comparison.Right)),
            _ => CompileCall((Call)node),
        };
    }

    private int Leaf(Expr leaf)
    {
        int register = NewRegister(false);
        if (leaf is Number number) Literals.Add((register, number.Value));
        else Constants.Add((register, slotOf(((Symbol)leaf).Name)));
        return register;
    }

    private int CompileSum(Sum sum)
    {
        int total = Compile(sum.Terms[0]);
        foreach (Expr term in sum.Terms[1..])
        {
            total = term is Negation minus
                ? Add(Operation.Subtract, total, Compile(minus.Operand))
                : Add(Operation.Add, total, Compile(term));
        }
        return total;
    }

    private int Fold(Operation operation, ImmutableArray<Expr> operands)
    {
        int result = Compile(operands[0]);
        foreach (Expr operand in operands[1..]) result = Add(operation, result, Compile(operand));
        return result;
    }

    private int Raise(int x, int power) =>
        power == 1 ? x
            : power % 2 == 1 ? Add(Operation.Multiply, x, Raise(x, power - 1))
            : Raise(Add(Operation.Multiply, x, x), power / 2);

    private int Compare(Relation relation, int left, int right) => relation switch
    {
        Relation.Less => Add(Operation.Less, left, right),
        Relation.LessOrEqual => Add(Operation.LessOrEqual, left, right),
        Relation.Greater => Add(Operation.Less, right, left),
        Relation.GreaterOrEqual => Add(Operation.LessOrEqual, right, left),
        Relation.Equal => Add(Operation.Equal, left, right),
        _ => Add(Operation.Subtract, Compile(Expr.One), Add(Operation.Equal, left, right)),
    };

    private int CompileCall(Call call)
    {
        if (call.Name is "min" or "max")
            return Fold(call.Name == "min" ? Operation.Min : Operation.Max, call.Arguments);
        int[] x = new int[call.Arguments.Length];
        for (int i = 0; i < x.Length; i++) x[i] = Compile(call.Arguments[i]);
        switch (call.Name)
        {
            case "if": return Add(Operation.Select, x[0], x[1], x[2]);
            case Blend: return Add(Operation.Blend, x[0], x[1], x[2]);
            case "abs": return Add(Operation.Abs, x[0]);
            case "sqrt": return Add(Operation.Sqrt, x[0]);
            case "exp": return Add(Operation.Exp, x[0]);
            case "log": return Add(Operation.Log, x[0]);
            case "sin": return Add(Operation.Sin, x[0]);
            case "cos": return Add(Operation.Cos, x[0]);
            case "tanh": return Add(Operation.Tanh, x[0]);
        }
        Calls.Add((Functions.Get(call.Name), x));
        return Append(
            new Instruction(Operation.Call, 0, Calls.Count - 1), Array.Exists(x, register => varies[register]));
    }

    // An operand that is not given repeats the first, so that it changes nothing about what varies.
    private int Add(Operation operation, int a, int b = -1, int c = -1)
    {
        var instruction = new Instruction(operation, 0, a, b < 0 ? a : b, c < 0 ? a : c);
        if (computed.TryGetValue(instruction, out int known)) return known;
        return computed[instruction] = Append(instruction, varies[a] || varies[instruction.B] || varies[instruction.C]);
    }

    private int Append(Instruction instruction, bool varying)
    {
        int target = NewRegister(varying);
        (varying ? Body : Prelude).Add(instruction with { Target = target });
        return target;
    }
}
