using FracEpi.Numerics;

namespace FracEpi.Analysis;

/// <summary>
/// Looks for equilibria by Newton's method from seeded starts, on each face of the orthant that solutions cannot
/// leave. It works on the logarithms of the states and on rates per head, so that counts of any size are alike and
/// the disease-free point does not hide an endemic one close by.
/// </summary>
internal sealed class EquilibriumSearch(FrozenModel frozen, double[]? diseaseFree)
{
    private const int MostFaces = 64;
    private static readonly double[] Blends = [0.3, 0.03, 1e-3, 1e-6];

    private readonly int[] kept = frozen.Structure.Kept;
    private readonly double[] scale = Sampler.Scales(frozen, diseaseFree is null ? [] : [diseaseFree]);
    private readonly Random random = new(1);
    private readonly List<double[]> found = [];

    public List<double[]> Run()
    {
        List<int[]> faces = Faces();
        int starts = Math.Clamp(40_000 / (kept.Length * kept.Length * faces.Count), 2, 40);
        foreach (int[] face in faces)
        {
            int before = found.Count;
            Descend(face, Point(face, state => scale[state] / face.Length), followsFlow: true);
            for (int i = 0; i < starts; i++) Descend(face, RandomPoint(face), followsFlow: i % 4 == 3);
            if (diseaseFree is null) continue;
            // A saddle, or a branch just past R0 = 1, lies between the disease-free point and what was found.
            foreach (double[] far in found.Skip(before).DefaultIfEmpty(RandomPoint(face)).ToArray())
            {
                foreach (double share in Blends)
                    Descend(face, Point(face, i => (share * far[i]) + ((1 - share) * diseaseFree[i])),
                        followsFlow: false);
            }
        }
        return found;
    }

    private double[] RandomPoint(int[] face) => Point(face, state => Sampler.Draw(random, scale[state]));

    private double[] Point(int[] face, Func<int, double> value)
    {
        double[] point = frozen.Initial;
        foreach (int state in kept) point[state] = 0;
        foreach (int state in face) point[state] = value(state);
        return point;
    }

    // Each face is the set of states that are positive on it.
    private List<int[]> Faces()
    {
        List<int[]> faces = [Closure([])];
        for (int i = 0; i < faces.Count && faces.Count < MostFaces; i++)
        {
            foreach (int state in kept.Except(faces[i]))
            {
                int[] larger = Closure([.. faces[i], state]);
                if (faces.Count < MostFaces && !faces.Exists(larger.SequenceEqual)) faces.Add(larger);
            }
        }
        if (!faces.Exists(kept.SequenceEqual)) faces.Add(kept);
        return faces;
    }

    private int[] Closure(int[] face)
    {
        frozen.Cancellation.ThrowIfCancellationRequested();
        double[] rates = frozen.At(Point(face, state => 1e-3 * scale[state])).Rates.ToArray();
        // A rate has no value where its population is empty.
        int[] larger = [.. kept.Where((state, i) =>
            rates[i] > 0 || face.Contains(state) || (double.IsNaN(rates[i]) && diseaseFree?[state] > 0))];
        return larger.Length == face.Length ? larger : Closure(larger);
    }

    // Following the flow, by implicit Euler steps that grow, is surer to reach a stable point; Newton finds any kind.
    private void Descend(int[] face, double[] point, bool followsFlow)
    {
        int n = face.Length;
        int[] place = [.. face.Select(state => Array.BinarySearch(kept, state))], pivots = new int[n];
        double[] matrix = new double[n * n], step = new double[n];
        double damping = 0, length = n == 0 ? 0 : 1;
        for (int count = 0; count < (followsFlow ? 150 : 50); count++)
        {
            frozen.Cancellation.ThrowIfCancellationRequested();
            VectorField.Probe probe = frozen.At(point);
            if (probe.Imbalance < 1e-13 && length < 1e-3)
            {
                // At a bifurcation the steps slide towards a smaller face until rounding stops them.
                if (Array.TrueForAll(face, state => point[state] > 1e-14 * scale[state])) Keep(point);
                return;
            }
            for (int i = 0; i < n; i++)
            {
                int row = place[i] * kept.Length;
                step[i] = probe.Rates[place[i]] / point[face[i]];
                for (int j = 0; j < n; j++)
                    matrix[(i * n) + j] = -probe.Jacobian[row + place[j]] * point[face[j]] / point[face[i]];
                // The slope of 1/x, which Newton's method needs and a step along the flow does not.
                if (!followsFlow || count > 100) matrix[i * (n + 1)] += step[i];
            }
            if (followsFlow && n > 0) damping = count == 0 ? step.Max(Math.Abs) : damping * (length > 1 ? 2 : 0.4);
            for (int i = 0; i < n; i++) matrix[i * (n + 1)] += damping;
            Constrain(face, point, matrix, step);
            if (n == 0 || DenseLu.Factor(matrix, pivots) == 0) return;
            DenseLu.Solve(matrix, pivots, step);
            length = step.Max(Math.Abs);
            for (int i = 0; i < n; i++) point[face[i]] *= Math.Exp(step[i] * Math.Min(1, 2 / length));
            if (!double.IsFinite(length)
                || Array.Exists(face, i => point[i] < 1e-30 * scale[i] || point[i] > 1e15 * scale[i])) return;
        }
    }

    // Each conserved total takes the place of one rate, which the others imply.
    private void Constrain(int[] face, double[] point, double[] matrix, double[] step)
    {
        foreach (ConservedTotal total in frozen.Constraints)
        {
            int row = Array.IndexOf(face, total.Dependent);
            if (row < 0) row = Array.FindIndex(face, state => total.WeightOf(state) != 0);
            if (row < 0) continue;
            step[row] = total.Value.ToDouble();
            for (int j = 0; j < face.Length; j++)
                step[row] -= matrix[(row * face.Length) + j] = total.WeightOf(face[j]) * point[face[j]];
        }
    }

    private void Keep(double[] point)
    {
        bool keepsTotals = Array.TrueForAll(frozen.Constraints, total =>
            Math.Abs(kept.Sum(i => total.WeightOf(i) * point[i]) - total.Value.ToDouble())
            <= 1e-9 * kept.Sum(i => Math.Abs(total.WeightOf(i)) * point[i]));
        if (keepsTotals && !found.Exists(other => Equilibria.AreSame(kept, other, point, 1e-4))) found.Add(point);
    }
}
