using FracEpi.Algebra;
using FracEpi.Expressions;
using FracEpi.Numerics;

namespace FracEpi.Analysis;

/// <summary>
/// A convex Lyapunov function: a weighted sum of Volterra terms x − x* − x* ln(x/x*), of the states that are zero at
/// the equilibrium and, if need be, of squares.
/// </summary>
/// <remarks>
/// Its derivative, plus any multiples of functions that are never negative, is a Laurent polynomial. A linear
/// programme looks for weights that leave no positive coefficient, and <see cref="CertificateCheck"/> judges them.
/// </remarks>
internal sealed class VolterraCertificate(FrozenModel frozen, CoreRates core)
{
    private const int MostSquaredStates = 6;

    private readonly Ring ring = frozen.Ring;

    /// <summary>
    /// The function less its integrals, and the integrands by state. Null if there is no certificate.
    /// </summary>
    public (Expr Function, Dictionary<string, Expr> Integrands)? Find()
    {
        List<Column> columns = [.. core.States.Select(Volterra), .. core.Facts.Select(fact => new Column(fact, One))];
        columns.AddRange(core.States.Where(IsZero)
            .Select(state => new Column(ring.Variable(state), One, ring.Variable(state))));
        columns.AddRange(Identities(Slope));
        if (Solve(columns) is { } plain) return Written(columns, plain);
        if (core.States.Length > MostSquaredStates || core.Integrands.Count > 0) return null;

        Polynomial[] forms = [.. core.States.Select(ring.Variable)
            .Union(frozen.Structure.Populations()
                .Select(group => ring.Total(group.Intersect(core.States).Select(ring.Variable))))
            .Where(form => !form.IsZero)];
        columns.AddRange(Squares(forms));
        columns.AddRange(Identities(state => Deviation(ring.Variable(state))));
        if (Solve(columns) is { } withSquares) return Written(columns, withSquares);

        columns.AddRange(forms.Select(Quadratic));
        if (Solve(columns) is not { } weights) return null;
        // The programme uses every term it can; a reader wants the fewest.
        foreach (Column spare in columns.Where(column => column.Term is not null).Reverse().ToArray())
        {
            List<Column> fewer = [.. columns.Where(column => !ReferenceEquals(column, spare))];
            if (Solve(fewer) is { } found) (columns, weights) = (fewer, found);
        }
        return Written(columns, weights);
    }

    private Polynomial One => ring.Constant(1);

    private Polynomial Slope(int state) => One - ring.Single(Exact(state), Monomial.Of(state, -1));

    private bool IsZero(int state) => core.ValueOf(state) == 0;

    private Rational Exact(int state) => Rational.Of(core.ValueOf(state));

    private Polynomial Deviation(Polynomial form) =>
        form - ring.Constant(form.Atoms.Aggregate(Rational.Zero, (sum, state) => sum + Exact(state)));

    private Column Volterra(int state)
    {
        (Symbol x, double at) = (frozen.Structure.SymbolOf(state), core.ValueOf(state));
        Expr term = at == 0 ? x : x - at - (at * Build.Call("log", x / at));
        return new(Slope(state), core.Rates[state], ring.Variable(state), term);
    }

    private Column Quadratic(Polynomial form) =>
        new(Deviation(form), ring.Total(form.Atoms.Select(state => core.Rates[state])), form,
            Build.Power(form.ToExpr() - form.Atoms.Sum(core.ValueOf), 2) / 2);

    private IEnumerable<Column> Squares(Polynomial[] forms) => forms.SelectMany((form, i) => forms[..i]
        .SelectMany(other => new[] { Deviation(form) + Deviation(other), Deviation(form) - Deviation(other) })
        .Select(pair => new Column(pair, pair))
        .Prepend(new Column(Deviation(form), Deviation(form), form)));

    // A conserved total less its value is zero, so any multiple of it may be added.
    private IEnumerable<Column> Identities(Func<int, Polynomial> multiplier) =>
        from total in Totals()
        from state in total.Sum.Atoms
        where !multiplier(state).IsConstant
        from sign in new Rational[] { 1, -1 }
        select new Column(sign * (total.Sum - ring.Constant(total.Value)), multiplier(state));

    private IEnumerable<ConservedTotal> Totals() =>
        frozen.Constraints.Where(total =>
            total.Sum.Atoms.All(state => core.States.Contains(state) && !core.Integrands.ContainsKey(state)));

    private double[]? Solve(List<Column> columns)
    {
        var pieces = columns
            .SelectMany((column, k) => column.Pieces.Select(piece => new { piece.Monomial, Column = k, piece.Value }))
            .ToLookup(piece => piece.Monomial);
        ring.Budget.Spend((long)pieces.Count * columns.Count * columns.Count / 100);
        double[][] rows = [.. pieces.Where(alike => !alike.Key.IsOne).Select(alike =>
        {
            double[] row = new double[columns.Count];
            foreach (var piece in alike) row[piece.Column] = Cone.Add(row[piece.Column], piece.Value);
            return row;
        })];
        double[] weights =
            Cone.WidestPoint(rows, [.. columns.Select(column => column.Form is not null)], frozen.Cancellation);

        var check = new CertificateCheck(core, pieces.ToDictionary(
            alike => alike.Key,
            alike => alike.Select(piece => piece.Value * weights[piece.Column]).Where(part => part != 0).ToArray()));
        IEnumerable<Polynomial> Forms(bool inFunction) => columns
            .Where((column, k) => weights[k] > 0 && column.Form is not null && column.Term is not null == inFunction)
            .Select(column => column.Form!).Concat(Totals().Select(total => total.Sum));
        return check.IsNeverPositive() && check.IsStrict(Forms(inFunction: true), Forms(inFunction: false))
            ? weights
            : null;
    }

    // Scaled so that the first weight is 1.
    private (Expr, Dictionary<string, Expr>) Written(List<Column> columns, double[] weights)
    {
        int[] used = [.. Enumerable.Range(0, columns.Count).Where(k => columns[k].Term is not null && weights[k] > 0)];
        List<Expr> terms = [];
        Dictionary<string, Expr> integrands = [];
        foreach (int k in used)
        {
            double weight = weights[k] / weights[used[0]];
            if (Math.Abs(weight - 1) < 1e-13) weight = 1;
            int state = columns[k].Form!.Atoms.First();
            if (core.Integrands.TryGetValue(state, out Expr? integrand))
                integrands[frozen.Structure.Names[state]] = weight * integrand;
            else
                terms.Add(weight * columns[k].Term!);
        }
        return (terms.Count > 1 ? new Sum([.. terms]) : Build.Sum(terms), integrands);
    }

    private sealed record Piece(Monomial Monomial, double Value);

    /// <summary>
    /// One unknown weight: of a term of the function, or of something never negative that is added to its derivative.
    /// </summary>
    /// <param name="Left">One factor of what it adds to the derivative.</param>
    /// <param name="Right">The other.</param>
    /// <param name="Form">The sum of states that it holds at its equilibrium value, if any.</param>
    /// <param name="Term">Its term in the function, if it has one.</param>
    private sealed record Column(Polynomial Left, Polynomial Right, Polynomial? Form = null, Expr? Term = null)
    {
        /// <summary>Each product of two terms, kept apart so that the check sees even the faintest.</summary>
        public Piece[] Pieces { get; } =
        [
            .. from a in Left.Terms
               from b in Right.Terms
               select new Piece(a.Monomial * b.Monomial, a.Coefficient.ToDouble() * b.Coefficient.ToDouble()),
        ];
    }
}
