using System.Runtime.CompilerServices;
using FracEpi.Numerics;

namespace FracEpi.Simulation.Collocation;

/// <summary>The linear system (1 − W⊗J)Δ = R of a step's simplified Newton iteration.</summary>
internal sealed class NewtonMatrix(int size, KernelGroups groups)
{
    private readonly ComplexLanes[] transformed = new ComplexLanes[size];
    private BlockLu<ComplexLanes, ComplexLanes>? diagonal;
    private BlockLu<SquareBlock, Lanes>? full;
    private SquareBlock[] weights = [];

    // Null for mixed orders, whose node matrices have no common eigenvectors.
    private NodeSpectrum? spectrum;

    public void Factor(ReadOnlySpan<double> jacobian, CancellationToken cancellation)
    {
        ReadOnlySpan<int> groupOfRow = groups.IndexOf.AsSpan(0, size);
        if (groupOfRow.ContainsAnyExcept(0)) FactorMixed(jacobian, groupOfRow, cancellation);
        else FactorDiagonalised(jacobian, groupOfRow, cancellation);
    }

    /// <summary>Overwrites the residual with the correction.</summary>
    [MethodImpl(LaneMath.Hot)]
    public void Solve(Span<Lanes> residual)
    {
        if (spectrum is not { } basis)
        {
            full!.Solve(residual);
            return;
        }
        for (int i = 0; i < transformed.Length; i++) transformed[i] = basis.Into(residual[i]);
        diagonal!.Solve(transformed);
        for (int i = 0; i < transformed.Length; i++) residual[i] = basis.Back(transformed[i]);
    }

    [MethodImpl(LaneMath.Hot)]
    private void FactorDiagonalised(
        ReadOnlySpan<double> jacobian, ReadOnlySpan<int> groupOfRow, CancellationToken cancellation)
    {
        KernelGroup group = groups[0];
        spectrum = group.Spectrum;
        var weight = new ComplexLanes(
            (spectrum.Values.Real * group.Reach) + LaneMath.Broadcast(group.Kernel.Instant),
            spectrum.Values.Imaginary * group.Reach);
        (diagonal ??= new(size)).Factor(jacobian, new ReadOnlySpan<ComplexLanes>(in weight), groupOfRow, cancellation);
    }

    private void FactorMixed(
        ReadOnlySpan<double> jacobian, ReadOnlySpan<int> groupOfRow, CancellationToken cancellation)
    {
        spectrum = null;
        if (weights.Length < groups.Count) weights = new SquareBlock[groups.Count];
        for (int index = 0; index < groups.Count; index++) groups[index].StepWeights.CopyTo(weights[index]);
        (full ??= new(size)).Factor(jacobian, weights, groupOfRow, cancellation);
    }
}
