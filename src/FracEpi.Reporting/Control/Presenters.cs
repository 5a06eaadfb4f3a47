using FracEpi.Reporting;

namespace FracEpi;

public static partial class Presenters
{
    /// <summary>The optimal control with its evidence and its optimality system.</summary>
    public static Presentation Present(this ControlResult result) => new ControlPresentation([result], []);

    /// <summary>
    /// Optimal controls of one model, under different orders, derivatives or scenarios, drawn together.
    /// </summary>
    public static Presentation Present(this IEnumerable<ControlResult> results) =>
        new ControlPresentation([.. results], []);

    /// <summary>The optimal control, with a table and a figure of the strategies beside it.</summary>
    public static Presentation Present(this ControlComparison comparison) => Present([comparison]);

    /// <summary>Several optimal controls drawn together, each with its strategies.</summary>
    public static Presentation Present(this IEnumerable<ControlComparison> comparisons)
    {
        ControlComparison[] all = [.. comparisons];
        return new ControlPresentation([.. all.Select(comparison => comparison.Optimum)], all);
    }
}
