using FracEpi.Reporting;

namespace FracEpi;

public static partial class Presenters
{
    /// <summary>How a data file was read, with its first and last rows.</summary>
    public static Presentation Present(this CaseData data) => new DataPresentation(data);
}
