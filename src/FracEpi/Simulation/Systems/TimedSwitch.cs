using FracEpi.Expressions;
using FracEpi.Numerics;

namespace FracEpi.Simulation.Systems;

/// <summary>
/// Finds, before a run, every time at which a test on time alone changes, so that no pulse is stepped over.
/// </summary>
internal sealed class TimedSwitch(Switch found)
{
    private const int MostPieces = 20_000;

    private readonly Line? line = Line.Of(found.Gap);

    public Comparison Test => found.Test;

    public void AddBreaks(Func<string, double> valueOf, double start, double end, List<Stop> stops)
    {
        if (line is null) Search(valueOf, start, end, stops);
        else stops.Add(new Stop(line.Zero(valueOf), IsBreak: true));
    }

    // Halves the span, dropping each piece on which interval arithmetic shows that the test cannot change.
    private void Search(Func<string, double> valueOf, double start, double end, List<Stop> stops)
    {
        List<Interval> pieces = [new(start, end)];
        for (int level = 0; level < 44 && pieces.Count is > 0 and < MostPieces; level++)
        {
            pieces = [.. pieces.Where(MayChange).SelectMany(piece =>
                new[] { piece with { Upper = Middle(piece) }, piece with { Lower = Middle(piece) } })];
        }
        foreach (Interval piece in pieces)
        {
            if (Bisection.FirstChange(Holds, piece.Lower, piece.Upper, steps: 1) is { } change)
                stops.Add(new Stop(change, IsBreak: true));
        }

        bool MayChange(Interval piece) =>
            Test.Enclose(name => name == "t" ? piece : valueOf(name)) is var truth && truth.Lower != truth.Upper;

        bool Holds(double time) => Test.Evaluate(name => name == "t" ? time : valueOf(name)) != 0;

        static double Middle(Interval piece) => (piece.Lower + piece.Upper) / 2;
    }
}

/// <summary>An expression that is a straight line in time.</summary>
internal sealed record Line(Expr AtZero, Expr Slope)
{
    public static Line? Of(Expr expression)
    {
        if (expression.Nodes().Any(node => node is Comparison or Call && node.Mentions(Expr.Time))) return null;
        Expr slope = expression.Differentiate("t");
        return slope.Mentions(Expr.Time) ? null : new Line(expression.Substitute("t", Expr.Zero), slope);
    }

    /// <summary>The time at which it is zero: not finite if it is level.</summary>
    public double Zero(Func<string, double> valueOf) => -AtZero.Evaluate(valueOf) / Slope.Evaluate(valueOf);
}
