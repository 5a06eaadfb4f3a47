namespace FracEpi.Exploration;

/// <summary>Says which equilibrium at one value continues which at a neighbouring value.</summary>
internal sealed class Matcher
{
    // Far more than any distance between scaled states.
    private const double Apart = 1e3;

    private readonly string[] states, telling;
    private readonly double[] scales;

    public Matcher(Model model, IEnumerable<Slice> slices)
    {
        Equilibrium[] all = [.. slices.SelectMany(slice => slice.Points)];
        states = [.. model.States.Where(state => Array.TrueForAll(all, point => point.State.ContainsKey(state)))];
        telling = [.. model.Infected.Count > 0 ? states.Intersect(model.Infected) : states];
        scales =
            Array.ConvertAll(states, state => all.Select(point => point.State[state]).Append(double.Epsilon).Max());
    }

    /// <summary>In units of each state's greatest value in the diagram.</summary>
    public double Distance(Equilibrium a, Equilibrium b) => Math.Sqrt(states
        .Select((state, i) => (a.State.GetValueOrDefault(state) - b.State.GetValueOrDefault(state)) / scales[i])
        .Sum(gap => Math.Min(1, gap * gap)));

    /// <summary>
    /// The pairs of least total squared distance, so that branches that run side by side do not cross.
    /// </summary>
    public List<(Equilibrium From, Equilibrium To)> Match(Slice left, Slice right)
    {
        List<(Equilibrium From, Equilibrium To)> pairs = [];
        var candidates =
            from a in left.Points
            from b in right.Points
            where a.Kind == b.Kind
            orderby Cost(a, b)
            select (a, b);
        foreach ((Equilibrium a, Equilibrium b) in candidates)
        {
            if (!pairs.Exists(pair => ReferenceEquals(pair.From, a) || ReferenceEquals(pair.To, b))) pairs.Add((a, b));
        }
        while (Uncross(pairs))
        {
        }
        return pairs;
    }

    /// <summary>Whether an equilibrium appears, vanishes or changes its stability between the two.</summary>
    public bool Differ(Slice left, Slice right) =>
        Match(left, right).Count(pair => pair.From.Stability == pair.To.Stability)
        != Math.Max(left.Points.Count, right.Points.Count);

    /// <summary>Whether a branch moves so far between the two that a straight line would draw it badly.</summary>
    public bool AreFar(Slice left, Slice right) =>
        Match(left, right).Exists(pair => Distance(pair.From, pair.To) > 0.03 * Math.Sqrt(states.Length));

    // Along a branch the same strains or species are absent, however near another branch comes.
    private double Cost(Equilibrium a, Equilibrium b) =>
        Math.Pow(Distance(a, b), 2) + (Apart * telling.Count(state => Lacks(a, state) != Lacks(b, state)));

    private static bool Lacks(Equilibrium point, string state) => point.State.GetValueOrDefault(state) == 0;

    private bool Uncross(List<(Equilibrium From, Equilibrium To)> pairs)
    {
        for (int i = 0; i < pairs.Count; i++)
        {
            for (int j = 0; j < i; j++)
            {
                ((Equilibrium a, Equilibrium b), (Equilibrium c, Equilibrium d)) = (pairs[i], pairs[j]);
                if (a.Kind != c.Kind || Cost(a, d) + Cost(c, b) >= (1 - 1e-9) * (Cost(a, b) + Cost(c, d))) continue;
                (pairs[i], pairs[j]) = ((a, d), (c, b));
                return true;
            }
        }
        return false;
    }
}
