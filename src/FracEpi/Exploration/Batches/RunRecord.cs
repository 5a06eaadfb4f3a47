namespace FracEpi.Exploration;

/// <summary>What befell a run. The values are stored in work folders.</summary>
[Flags]
internal enum RunMarks : byte
{
    None = 0,
    Failed = 1,
    Checked = 2,
    Negative = 4,
    Sliding = 8,
    Jumps = 16,
}

/// <summary>One run's results, and their stored form, which docs/clusters.md fixes.</summary>
/// <param name="Marks">What befell it.</param>
/// <param name="Values">One for each measure. NaN where there is none.</param>
/// <param name="Errors">If it was checked, how far each value is from that of a finer solution.</param>
/// <param name="Failure">If it failed, why.</param>
internal readonly record struct RunRecord(RunMarks Marks, double[] Values, double[]? Errors, string? Failure)
{
    public static RunRecord Read(BinaryReader reader, int measures)
    {
        var marks = (RunMarks)reader.ReadByte();
        return new(marks, Numbers(), marks.HasFlag(RunMarks.Checked) ? Numbers() : null,
            marks.HasFlag(RunMarks.Failed) ? reader.ReadString() : null);

        double[] Numbers()
        {
            double[] numbers = new double[measures];
            for (int i = 0; i < measures; i++) numbers[i] = reader.ReadDouble();
            return numbers;
        }
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write((byte)(Marks | (Errors is null ? 0 : RunMarks.Checked) | (Failure is null ? 0 : RunMarks.Failed)));
        foreach (double value in Values) writer.Write(value);
        foreach (double error in Errors ?? []) writer.Write(error);
        if (Failure is not null) writer.Write(Failure);
    }
}
