using FracEpi.Expressions;
using FracEpi.Expressions.Compiled;

namespace FracEpi.Analysis;

/// <summary>The rates of some states with their Jacobian, prepared once and shared between threads.</summary>
internal sealed class VectorField
{
    private readonly (int Row, int Column)[] places;
    private readonly Tape tape;

    /// <param name="structure">The model.</param>
    /// <param name="states">The states that move.</param>
    /// <param name="rates">A rate for every state of the model.</param>
    public VectorField(Structure structure, int[] states, Expr[] rates)
    {
        States = states;
        places = [.. states.SelectMany((state, row) => structure.StatesIn(rates[state])
            .Select(read => (row, Column: Array.BinarySearch(states, read))).Where(place => place.Column >= 0))];
        Expr[] slopes =
            [.. places.Select(at => rates[states[at.Row]].Differentiate(structure.Names[states[at.Column]]))];
        IsAffine = !slopes.Nodes().OfType<Symbol>().Any(symbol => structure.IsState(symbol.Name));
        tape = ScalarRunner.Compile(
            [.. states.Select(i => rates[i]), .. states.Select(i => Gross(rates[i])), .. slopes], structure);
    }

    public int[] States { get; }

    /// <summary>Whether the Jacobian is the same at all states.</summary>
    public bool IsAffine { get; }

    /// <summary>A rate with every loss counted as a gain: the scale against which it is zero to rounding.</summary>
    public static Expr Gross(Expr node) => node switch
    {
        Sum sum => new Sum([.. sum.Terms.Select(Gross)]),
        Product product => new Product([.. product.Factors.Select(Gross)]),
        Negation negation => Gross(negation.Operand),
        Quotient quotient => new Quotient(Gross(quotient.Numerator), Build.Call("abs", quotient.Denominator)),
        _ => Build.Call("abs", node),
    };

    /// <summary>The field at one point after another. It serves one thread, and allocates nothing once made.</summary>
    public sealed class Probe(VectorField source)
    {
        private readonly int size = source.States.Length;
        private readonly ScalarRunner runner = new(source.tape);

        /// <summary>By rows, in the order of the field's states.</summary>
        public double[] Jacobian { get; } = new double[source.States.Length * source.States.Length];

        public ReadOnlySpan<double> Rates => runner.Results.AsSpan(0, size);

        /// <summary>The largest rate, as a share of the gains and losses that make it up.</summary>
        public double Imbalance { get; private set; }

        public void MoveTo(double[] values)
        {
            runner.Run(values);
            double[] results = runner.Results;
            for (int k = 0; k < source.places.Length; k++)
                Jacobian[(source.places[k].Row * size) + source.places[k].Column] = results[(2 * size) + k];
            Imbalance = 0;
            for (int i = 0; i < size; i++)
            {
                if (results[i] != 0) Imbalance = Math.Max(Imbalance, Math.Abs(results[i]) / results[size + i]);
            }
        }
    }
}
