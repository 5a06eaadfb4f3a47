namespace FracEpi.Reporting;

internal enum Dash { Solid, Dashed, DashDot, Dotted, LongDash }

/// <summary>A colour as #rrggbb, a dash pattern, and a width in pixels.</summary>
internal sealed record Pen(string Colour, Dash Dash = Dash.Solid, double Width = 2)
{
    // Okabe and Ito's palette for colour-blind readers, without its yellow, which is faint on white.
    private static readonly string[] Colours =
        ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];

    /// <summary>Black, for data and contours.</summary>
    public static Pen Ink { get; } = new("#1a1a1a", Width: 1.5);

    /// <summary>Thin and grey, for thresholds and baselines.</summary>
    public static Pen Guide { get; } = new("#777777", Dash.Dashed, 1);

    /// <summary>Lengths of stroke and gap in turn, in pixels. Empty for a solid line.</summary>
    public IReadOnlyList<float> Pattern => Dash switch
    {
        Dash.Dashed => [7, 4],
        Dash.DashDot => [9, 3, 2, 3],
        Dash.Dotted => [2, 3],
        Dash.LongDash => [14, 4],
        _ => [],
    };

    /// <summary>
    /// The pen of the n-th curve, from 0. Colour and dashes both change, so curves differ in grey print too.
    /// </summary>
    public static Pen Series(int index) => new(Colours[index % Colours.Length], (Dash)(index % 5));

    /// <summary>The colour of the n-th curve, in a solid line.</summary>
    public static Pen Solid(int index) => Series(index) with { Dash = Dash.Solid };

    /// <summary>A thin pen for one of many ordered curves, from dark blue at 0 to light orange at 1.</summary>
    public static Pen Shade(double share)
    {
        byte[] channels =
            [(byte)double.Lerp(0, 245, share), (byte)double.Lerp(50, 170, share), (byte)double.Lerp(130, 50, share)];
        return new("#" + Convert.ToHexStringLower(channels), Width: 1);
    }
}
