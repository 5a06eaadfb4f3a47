using System.Numerics.Tensors;
using FracEpi.Models;
using FracEpi.Numerics;

namespace FracEpi.Simulation.Schemes;

/// <summary>A fixed-step scheme as the literature prints it, with its history summed directly.</summary>
internal abstract class Scheme(GridSolution grid)
{
    protected GridSolution Grid => grid;

    protected int Size { get; } = grid.Values.Length;

    protected Kernel[] Kernels { get; } = grid.Dynamics.Kernels;

    /// <summary>Replaces yₙ by yₙ₊₁. It is called for n = 0, 1, … in turn.</summary>
    public abstract void Advance(int n, Span<double> y);

    /// <summary>
    /// Σⱼ w(k)·xⱼ over the given x₀, x₁, …, where k is 0 for the last of them and rises towards the first.
    /// </summary>
    protected static double Convolve(double[] weights, ReadOnlySpan<double> series) =>
        series.IsEmpty ? 0 : TensorPrimitives.Dot(weights.AsSpan(weights.Length - series.Length), series);

    /// <summary>For each state, w(k, g) for its own g, stored backwards for <see cref="Convolve"/>.</summary>
    protected double[][] Weights(Func<double, double, double> weight)
    {
        var byPower = Kernels.Select(kernel => kernel.Power).Distinct().ToDictionary(
            power => power,
            power => Enumerable.Range(0, grid.Steps + 1).Select(i => weight(grid.Steps - i, power)).ToArray());
        return [.. Kernels.Select(kernel => byPower[kernel.Power])];
    }

    /// <summary>For each state, b·h^g/Γ(g + 2): the factor common to the weights of a piecewise linear rate.</summary>
    protected double[] Reach() =>
        [.. Kernels.Select(k => k.Memory * Math.Pow(grid.Width, k.Power) / GammaFunction.Of(k.Power + 2))];

    /// <summary>Room for one number for each state and step.</summary>
    protected double[][] Series() => [.. Kernels.Select(_ => new double[grid.Steps + 1])];
}
