namespace FracEpi.Numerics;

/// <summary>The Gauss–Newton model g·s + s·Hs/2 of a loss near a point, and its best step s inside a box.</summary>
internal sealed class BoxQuadratic
{
    // Keeps rounding from sending the step far along a direction that the loss does not feel.
    private const double LeastDamping = 1e-6, RelativeRidge = 1e-12;

    private readonly int size;
    private readonly double[][] jacobian;
    private readonly double[] curvatures, gradient, below, above;
    private readonly double[,] hessian;

    public BoxQuadratic(double[][] jacobian, Misfit misfit, double[] x, double[] lower, double[] upper)
    {
        (size, this.jacobian, curvatures) = (x.Length, jacobian, misfit.Curvatures);
        (gradient, below, above) = (new double[size], new double[size], new double[size]);
        for (int j = 0; j < size; j++)
        {
            (below[j], above[j]) = (lower[j] - x[j], upper[j] - x[j]);
            for (int i = 0; i < misfit.Slopes.Length; i++) gradient[j] += jacobian[j][i] * misfit.Slopes[i];
        }
        hessian = Gram(jacobian, misfit.Curvatures);
    }

    /// <summary>The variable that leads a very short step.</summary>
    public int Steepest => Step(DampingFor(1e-6)).Index().MaxBy(pair => Math.Abs(pair.Item)).Index;

    /// <summary>The weighted products of each two columns.</summary>
    public static double[,] Gram(double[][] columns, double[] weights)
    {
        double[,] gram = new double[columns.Length, columns.Length];
        for (int j = 0; j < columns.Length; j++)
        {
            for (int k = 0; k <= j; k++)
            {
                double sum = 0;
                for (int i = 0; i < weights.Length; i++) sum += columns[j][i] * weights[i] * columns[k][i];
                gram[j, k] = gram[k, j] = sum;
            }
        }
        return gram;
    }

    public static double Length(double[] step) => Math.Sqrt(step.Sum(s => s * s));

    public double Curvature(int variable) => hessian[variable, variable];

    /// <summary>The rate at which the loss changes along a step.</summary>
    public double Slope(double[] step) => step.Select((s, j) => s * gradient[j]).Sum();

    /// <summary>How far the model falls over a step.</summary>
    public double Fall(double[] step) =>
        -step.Select((s, j) => s * (gradient[j] + SlopeAt(gradient, step, j, 0)) / 2).Sum();

    /// <summary>The step that minimises the model plus damping·|s|²/2.</summary>
    public double[] Step(double damping) => Damped(gradient, damping);

    /// <summary>
    /// That step again, allowing for how far the outputs strayed from their tangents over an earlier one.
    /// </summary>
    public double[] Bent(double damping, double[] earlier, double[] outputsBefore, double[] outputsAfter)
    {
        double[] bent = [.. gradient];
        for (int i = 0; i < curvatures.Length; i++)
        {
            double stray = outputsAfter[i] - outputsBefore[i];
            for (int j = 0; j < size; j++) stray -= jacobian[j][i] * earlier[j];
            for (int j = 0; j < size; j++) bent[j] += jacobian[j][i] * curvatures[i] * stray;
        }
        return Damped(bent, damping);
    }

    /// <summary>The least damping that keeps the step within a radius.</summary>
    public double DampingFor(double radius)
    {
        if (Length(Step(LeastDamping)) <= radius) return LeastDamping;
        // A damping of |g|/radius is always enough; bisect its logarithm.
        double low = LeastDamping, high = Math.Max(low, Length(gradient) / radius);
        while (high > 1.3 * low && double.IsFinite(high))
        {
            double middle = Math.Sqrt(low) * Math.Sqrt(high);
            if (Length(Step(middle)) <= radius) high = middle;
            else low = middle;
        }
        return high;
    }

    private double SlopeAt(double[] linear, double[] step, int j, double damping)
    {
        double slope = linear[j] + (damping * step[j]);
        for (int k = 0; k < size; k++) slope += hessian[j, k] * step[k];
        return slope;
    }

    // The active-set method: head for the minimum over the free variables, and hold each that meets its bound.
    private double[] Damped(double[] linear, double damping)
    {
        double[] step = new double[size];
        bool[] held = new bool[size];
        for (int j = 0; j < size; j++) held[j] = IsPressed(j);
        for (int round = 0; round < 3 * size; round++)
        {
            double[] move = Newton(linear, step, held, damping);
            (double share, int blocked) = (1, -1);
            for (int j = 0; j < size; j++)
            {
                double room = ((move[j] < 0 ? below[j] : above[j]) - step[j]) / move[j];
                if (move[j] != 0 && room < share) (share, blocked) = (room, j);
            }
            for (int j = 0; j < size; j++) step[j] += share * move[j];
            if (blocked >= 0)
                (held[blocked], step[blocked]) = (true, move[blocked] < 0 ? below[blocked] : above[blocked]);
            else if (Enumerable.Range(0, size).FirstOrDefault(j => held[j] && !IsPressed(j), -1) is >= 0 and var freed)
                held[freed] = false;
            else break;
        }
        return step;

        bool IsPressed(int j) => SlopeAt(linear, step, j, damping) >= 0 ? step[j] <= below[j] : step[j] >= above[j];
    }

    private double[] Newton(double[] linear, double[] step, bool[] held, double damping)
    {
        double[] matrix = new double[size * size], move = new double[size];
        int[] pivots = new int[size];
        for (int j = 0; j < size; j++)
        {
            for (int k = 0; k < size; k++) matrix[(j * size) + k] = held[j] || held[k] ? 0 : hessian[j, k];
            matrix[(j * size) + j] += held[j] ? 1 : damping + (RelativeRidge * hessian[j, j]);
            move[j] = held[j] ? 0 : -SlopeAt(linear, step, j, damping);
        }
        if (DenseLu.Factor(matrix, pivots) == 0) return new double[size];
        DenseLu.Solve(matrix, pivots, move);
        return move;
    }
}
