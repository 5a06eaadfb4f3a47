using FracEpi.Reporting;

namespace FracEpi;

public static partial class Presenters
{
    /// <summary>
    /// The estimates, the verdict on memory and the figures. It can also be saved as a model, <c>.epi</c>.
    /// </summary>
    public static Presentation Present(this FitResult fit) => new FitPresentation(fit);
}
