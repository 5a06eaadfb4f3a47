namespace FracEpi.Reporting;

/// <summary>One part of a report, which is worked out on its own. Its body has its headings.</summary>
internal sealed record Chapter(Document Body)
{
    /// <summary>What the report's opening says of it.</summary>
    public IReadOnlyList<Prose> Findings { get; init; } = [];

    /// <summary>Warnings that bear on the findings.</summary>
    public IReadOnlyList<Warning> Warnings { get; init; } = [];

    /// <summary>The result behind it, for JSON.</summary>
    public Presentation? Result { get; init; }

    /// <summary>Why it could not be worked out, or null.</summary>
    public string? Failure { get; init; }

    public static Chapter Failed(string heading, string reason)
    {
        var warning = new Warning("section-failed", $"The section “{heading}” could not be worked out. {reason}");
        return new(new Document().Heading(heading).Warnings(warning)) { Failure = reason, Warnings = [warning] };
    }
}
