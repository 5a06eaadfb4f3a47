using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;
using static FracEpi.Numerics.LaneMath;

namespace FracEpi.Numerics;

/// <summary>
/// The eigenvalues and eigenvectors of the node matrix of <see cref="Radau.FractionalIntegral"/>. In this basis a
/// step's Newton system falls apart into eight of the model's own size, which are solved side by side in the lanes.
/// </summary>
internal sealed class NodeSpectrum
{
    // Newton's matrix need not be exact, so nearby orders share one.
    private const int Grades = 200;
    private static readonly NodeSpectrum?[] ByGrade = new NodeSpectrum?[Grades + 1];

    private readonly LaneArray intoReal, intoImaginary, backReal, backImaginary;

    /// <param name="columns">Any node matrix.</param>
    public NodeSpectrum(LaneArray columns)
    {
        var spectrum = Matrix<double>.Build.Dense(Radau.Count, Radau.Count, columns.Numbers.ToArray())
            .Evd(Symmetricity.Asymmetric);
        Complex[] values = spectrum.EigenValues.ToArray();
        Matrix<double> parts = spectrum.EigenVectors, inverse = parts.Inverse();
        Values = new ComplexLanes(FromLanes(k => values[k].Real), FromLanes(k => values[k].Imaginary));

        // A conjugate pair is stored as two real columns: the real part, then the imaginary part.
        backReal = Matrix((row, k) => parts[row, values[k].Imaginary < 0 ? k - 1 : k]);
        backImaginary =
            Matrix((row, k) => values[k].Imaginary switch { > 0 => parts[row, k + 1], < 0 => -parts[row, k], _ => 0 });
        intoReal = Matrix((k, column) =>
            values[k].Imaginary switch
            {
                > 0 => inverse[k, column] / 2,
                < 0 => inverse[k - 1, column] / 2,
                _ => inverse[k, column],
            });
        intoImaginary = Matrix((k, column) =>
            values[k].Imaginary switch { > 0 => -inverse[k + 1, column] / 2, < 0 => inverse[k, column] / 2, _ => 0 });
    }

    public ComplexLanes Values { get; }

    public static NodeSpectrum Of(double order)
    {
        int grade = Math.Max(1, (int)Math.Round(order * Grades));
        if (ByGrade[grade] is { } known) return known;
        var columns = new LaneArray(Radau.Count);
        Radau.FractionalIntegral((double)grade / Grades, columns.Span);
        return ByGrade[grade] = new NodeSpectrum(columns);
    }

    [MethodImpl(Inline)]
    public ComplexLanes Into(in Lanes atNodes) =>
        new(Times(intoReal.Span, atNodes), Times(intoImaginary.Span, atNodes));

    [MethodImpl(Inline)]
    public Lanes Back(in ComplexLanes x) => Times(backReal.Span, x.Real) - Times(backImaginary.Span, x.Imaginary);
}
