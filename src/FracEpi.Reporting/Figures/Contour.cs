namespace FracEpi.Reporting;

/// <summary>Traces where a gridded quantity crosses a level, by marching squares.</summary>
internal static class Contour
{
    /// <summary>The level curve of values[i, j] at x[i] and y[j], or null if the level is never crossed.</summary>
    public static Line? At(IReadOnlyList<double> x, IReadOnlyList<double> y, double[,] values, double level)
    {
        Dictionary<Edge, List<Edge>> links = Link(values, level);
        List<double> xs = [], ys = [];
        // Open curves are followed from an end; what then remains is closed.
        foreach (Edge start in links.Keys.OrderBy(edge => links[edge].Count).ToArray())
        {
            if (links[start].Count == 0) continue;
            if (xs.Count > 0) Add(double.NaN, double.NaN);
            for (Edge edge = start; ;)
            {
                double from = values[edge.I, edge.J], share = (level - from) / (values[edge.ToI, edge.ToJ] - from);
                Add(double.Lerp(x[edge.I], x[edge.ToI], share), double.Lerp(y[edge.J], y[edge.ToJ], share));
                if (links[edge] is not [var next, ..]) break;
                links[edge].Remove(next);
                links[next].Remove(edge);
                edge = next;
            }
        }
        return xs.Count == 0 ? null : new Line(xs, ys) { Pen = Pen.Ink with { Width = 2 } };

        void Add(double atX, double atY)
        {
            xs.Add(atX);
            ys.Add(atY);
        }
    }

    private static Dictionary<Edge, List<Edge>> Link(double[,] values, double level)
    {
        Dictionary<Edge, List<Edge>> links = [];
        for (int i = 0; i + 1 < values.GetLength(0); i++)
        {
            for (int j = 0; j + 1 < values.GetLength(1); j++)
            {
                double mean = (values[i, j] + values[i + 1, j] + values[i, j + 1] + values[i + 1, j + 1]) / 4;
                if (!double.IsFinite(mean)) continue;
                Edge[] sides = [new(i, j, i + 1, j), new(i + 1, j, i + 1, j + 1), new(i, j + 1, i + 1, j + 1),
                    new(i, j, i, j + 1)];
                Edge[] crossed = Array.FindAll(sides, e => values[e.I, e.J] > level != values[e.ToI, e.ToJ] > level);
                // At a saddle, the middle of the cell decides which corners are cut off.
                if (crossed.Length == 4 && mean > level != values[i, j] > level)
                    (crossed[1], crossed[3]) = (crossed[3], crossed[1]);
                for (int k = 0; k < crossed.Length; k++)
                {
                    links.TryAdd(crossed[k], []);
                    links[crossed[k]].Add(crossed[k ^ 1]);
                }
            }
        }
        return links;
    }

    private readonly record struct Edge(int I, int J, int ToI, int ToJ);
}
