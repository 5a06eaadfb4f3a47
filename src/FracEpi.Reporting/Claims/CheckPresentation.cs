using System.Text.Json;

namespace FracEpi.Reporting;

/// <summary>The verdicts on claims about a model.</summary>
internal sealed class CheckPresentation(CheckResult result) : Presentation
{
    public static IReadOnlyList<string> AllFormats { get; } = [".csv", ".json", ".html", ".tex"];

    internal override IReadOnlyList<string> Formats => AllFormats;

    internal override Document ToDocument() => new Document(result.Model.Title)
        .Bullets(result.Claims.Select(claim =>
            Prose.Of($"{claim.Claim:code} is {claim.Verdict.Word():strong}. {claim.Reason}")))
        .Warnings(result.Warnings);

    internal override Table ToTable() => new(
        ["claim", "verdict", "claimed", "derived", "reason"],
        result.Claims.Select(Cell[] (c) => [c.Claim, c.Verdict.Word(), c.Claimed, c.Derived, c.Reason]));

    internal override Figure ToFigure() => new([]);

    internal override void WriteJson(Utf8JsonWriter json)
    {
        json.Objects("claims", result.Claims, claim =>
        {
            json.WriteString("claim", claim.Claim);
            json.WriteString("verdict", claim.Verdict.Word());
            json.WriteString("reason", claim.Reason);
            json.Number("claimed", claim.Claimed);
            json.Number("derived", claim.Derived);
            if (claim.Witness is not { } witness) json.WriteNull("witness");
            else json.Object("witness", () => WriteValues(json, witness));
        });
        json.Warnings(result.Warnings);
    }

    private static void WriteValues(Utf8JsonWriter json, IReadOnlyDictionary<string, double> values)
    {
        foreach ((string name, double value) in values) json.Number(name, value);
    }
}
