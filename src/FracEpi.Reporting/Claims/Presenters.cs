using FracEpi.Reporting;

namespace FracEpi;

public static partial class Presenters
{
    /// <summary>Each claim with its verdict and the evidence.</summary>
    public static Presentation Present(this CheckResult result) => new CheckPresentation(result);
}
