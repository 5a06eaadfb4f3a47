using System.Buffers;
using System.Text;
using System.Text.Json;

namespace FracEpi.Reporting;

/// <summary>
/// A figure as the <c>data-figure</c> attribute of a <c>fracepi-chart</c> element, which charts.js draws, and redraws
/// whenever the attribute changes. HTML's special characters are escaped, so it may go in single quotes.
/// </summary>
internal static class ChartJson
{
    public static string Of(Figure figure)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartObject();
            json.WriteNumber("columns", figure.Columns);
            json.Objects("panels", figure.Panels, panel =>
            {
                json.WriteString("title", panel.Title);
                json.WriteBoolean("equalAspect", panel.EqualAspect);
                json.Object("x", () => WriteAxis(json, panel.X));
                json.Object("y", () => WriteAxis(json, panel.Y));
                json.Objects("marks", panel.DrawnMarks, mark => WriteMark(json, mark));
            });
            json.WriteEndObject();
        }
        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    private static void WriteAxis(Utf8JsonWriter json, Axis axis)
    {
        json.WriteString("label", axis.Label);
        json.WriteString("scale", axis.Scale.ToString());
        json.Number("min", axis.Min);
        json.Number("max", axis.Max);
        json.Strings("categories", axis.Categories);
    }

    private static void WriteMark(Utf8JsonWriter json, Mark mark)
    {
        json.WriteString("kind", mark.GetType().Name);
        json.WriteString("label", mark.Label);
        json.WriteString("colour", mark.Pen.Colour);
        json.Number("width", mark.Pen.Width);
        json.Numbers("dashes", mark.Pen.Pattern.Select(length => (double)length));
        switch (mark)
        {
            case Line line:
                Series(("x", line.X), ("y", line.Y));
                json.WriteBoolean("stepped", line.Stepped);
                break;
            case Markers markers:
                Series(("x", markers.X), ("y", markers.Y));
                json.WriteString("shape", markers.Shape.ToString());
                break;
            case Region region:
                Series(("x", region.X), ("y", region.Y));
                break;
            case Band band:
                Series(("x", band.X), ("lower", band.Lower), ("upper", band.Upper));
                break;
            case Bars bars:
                Series(("y", bars.Values), ("lower", bars.Lower), ("upper", bars.Upper));
                break;
            case HeatMap map:
                Series(("x", map.X), ("y", map.Y), ("values", map.Values.Cast<double>()));
                json.WriteString("quantity", map.Quantity);
                break;
            case ReferenceLine line:
                json.Number("value", line.Value);
                json.WriteBoolean("vertical", line.Vertical);
                break;
        }

        void Series(params ReadOnlySpan<(string Name, IEnumerable<double>? Values)> all)
        {
            foreach ((string name, IEnumerable<double>? values) in all)
            {
                if (values is not null) json.Numbers(name, values);
            }
        }
    }
}
