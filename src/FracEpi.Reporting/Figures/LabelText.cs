using System.Text.RegularExpressions;

namespace FracEpi.Reporting;

/// <summary>
/// Reads the text of figures and diagrams. It is plain Unicode, except that a subscript or superscript which Unicode
/// lacks is written as in <c>S_{H}</c> or <c>t^{α}</c>.
/// </summary>
internal static partial class LabelText
{
    /// <summary>The size of a script, and how far it is raised or lowered, as shares of the text's size.</summary>
    public const float ScriptSize = 0.75f, ScriptShift = 0.25f;

    /// <summary>The stretches of the text, each with its level: 1 if raised, -1 if lowered, else 0.</summary>
    public static IEnumerable<(string Text, int Level)> Parts(string label) => Script().Split(label)
        .Select((part, i) => i % 2 == 0 ? (Text: part, Level: 0) : (Text: part[2..^1], Level: part[0] == '^' ? 1 : -1))
        .Where(part => part.Text.Length > 0);

    [GeneratedRegex(@"([_^]\{[^{}]*\})")]
    private static partial Regex Script();
}
