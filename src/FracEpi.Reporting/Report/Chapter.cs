namespace FracEpi.Reporting;

/// <summary>One part of a report, which is worked out on its own. Its body has its headings.</summary>
internal sealed record Chapter(Document Body)
{
    private const string FailureCode = "section-failed";

    /// <summary>What the report's opening says of it.</summary>
    public IReadOnlyList<Prose> Findings { get; init; } = [];

    /// <summary>Warnings that bear on the findings.</summary>
    public IReadOnlyList<Warning> Warnings { get; init; } = [];

    /// <summary>The result behind it, for JSON.</summary>
    public Presentation? Result { get; init; }

    /// <summary>Why it could not be worked out, or null.</summary>
    public (string Heading, string Reason)? Failure { get; init; }

    public static Chapter Failed(string heading, string reason)
    {
        var warning = new Warning(FailureCode, $"This section could not be worked out. {reason}");
        return new(new Document().Heading(heading).Warnings(warning)) { Failure = (heading, reason) };
    }

    /// <summary>One warning for all the chapters that failed, which often have one cause.</summary>
    public static IEnumerable<Warning> FailuresOf(IEnumerable<Chapter> chapters)
    {
        (string Heading, string Reason)[] failures = [.. chapters.Select(c => c.Failure).OfType<(string, string)>()];
        if (failures is not [var (heading, reason), .. var others]) yield break;
        string more = others.Length == 0
            ? ""
            : $" Also left out, each with its reason: {string.Join("; ", others.Select(other => other.Heading))}.";
        yield return new(FailureCode, $"The section “{heading}” could not be worked out. {reason}{more}");
    }
}
