using FracEpi.Exploration;

namespace FracEpi;

/// <summary>How much each measure depends on each varied name.</summary>
public sealed class SensitivityResult
{
    private readonly List<Warning> warnings;

    internal SensitivityResult(Outcome outcome)
    {
        Outcome = outcome;
        Measures = [.. outcome.Batch.Measures.Select(measure => measure.Text)];
        warnings = outcome.Warnings(
            " and their samples were left out, so the indices may not hold for the whole of the ranges.");
        Indices = Measures.Index().ToDictionary(
            measure => measure.Item,
            IReadOnlyDictionary<string, SensitivityIndex> (measure) =>
                Design.Names.Zip(IndicesOf(measure.Index)).ToDictionary());
    }

    /// <summary>The model, with the values that did not vary.</summary>
    public Model Model => Outcome.Batch.Model;

    /// <summary>How the indices were found.</summary>
    public SensitivityMethod Method => Design is SaltelliDesign ? SensitivityMethod.Sobol : SensitivityMethod.Prcc;

    /// <summary>What was varied, with the ends of each range.</summary>
    public IReadOnlyList<ParameterRange> Ranges => Design.Ranges;

    /// <summary>What was measured, as typed.</summary>
    public IReadOnlyList<string> Measures { get; }

    /// <summary>By measure and then by name.</summary>
    public IReadOnlyDictionary<string, IReadOnlyDictionary<string, SensitivityIndex>> Indices { get; }

    /// <summary>How many runs were made.</summary>
    public int Runs => Outcome.Runs;

    /// <summary>How many of them lack a measure.</summary>
    public int Failures => Outcome.Failures;

    /// <summary>As <see cref="SweepResult.ErrorEstimate"/>.</summary>
    public double? ErrorEstimate => Outcome.Error;

    /// <summary>What to know before trusting the indices.</summary>
    public IReadOnlyList<Warning> Warnings => warnings.AsReadOnly();

    internal Outcome Outcome { get; }

    internal SampleDesign Design => (SampleDesign)Outcome.Batch.Design;

    private IEnumerable<SensitivityIndex> IndicesOf(int measure)
    {
        int names = Ranges.Count, count = 0;
        (double least, double greatest) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach ((_, double[] outputs) in WholeSamples(measure))
            (count, least, greatest) = (count + 1, Math.Min(least, outputs[0]), Math.Max(greatest, outputs[0]));
        bool isSobol = Method is SensitivityMethod.Sobol;
        if (count < (isSobol ? SobolIndices.LeastSamples : RankCorrelation.LeastSamples(names)))
            throw new ComputationException($"Too few runs gave {Measures[measure]}. {Outcome.FirstFailure}");

        // A conserved total still varies by the solver's error, which would be ranked like any other variation.
        double noise = 1e-12 + Math.Min(Outcome.Batch.Tolerance, 10 * Outcome.Errors[measure]);
        if (greatest - least > noise * Math.Abs(greatest))
            return isSobol ? Sobol(measure, count) : Prcc(measure, count);
        warnings.Add(
            new("constant-measure", $"{Measures[measure]} is the same in every sample, so it has no indices."));
        return Enumerable.Repeat(new SensitivityIndex(), names);
    }

    private SensitivityIndex[] Sobol(int measure, int count)
    {
        var sums = new SobolIndices(Ranges.Count, count);
        foreach ((_, double[] outputs) in WholeSamples(measure)) sums.Add(outputs);
        SensitivityIndex[] indices = sums.Indices();
        if (!Array.TrueForAll(indices, index => IsNarrow(index.First) && IsNarrow(index.Total)))
        {
            warnings.Add(new("few-samples",
                $"Some indices of {Measures[measure]} are uncertain by more than 0.1. Ask for more --samples."));
        }
        return indices;

        static bool IsNarrow(SampleEstimate? estimate) => estimate?.Upper - estimate?.Value < 0.1;
    }

    private SensitivityIndex[] Prcc(int measure, int count)
    {
        double[][] inputs = [.. Ranges.Select(_ => new double[count])];
        double[] output = new double[count], point = new double[inputs.Length];
        foreach ((int row, (int sample, double[] outputs)) in WholeSamples(measure).Index())
        {
            Design.Fill(sample, point);
            for (int i = 0; i < point.Length; i++) inputs[i][row] = point[i];
            output[row] = outputs[0];
        }
        return new RankCorrelation(inputs).Of(output);
    }

    // Each sample whose runs all gave the measure, with their values.
    private IEnumerable<(int Sample, double[] Outputs)> WholeSamples(int measure) => Outcome.Records()
        .Select(record => record.Values[measure]).Chunk(Runs / Design.Samples).Index()
        .Where(sample => !Array.Exists(sample.Item, double.IsNaN));
}
