namespace FracEpi.Fitting;

/// <summary>How the losses are spelled in options and in prose.</summary>
internal static class LossNames
{
    public static string Keyword(this Loss loss) => loss switch
    {
        Loss.Squares => "squares",
        Loss.Poisson => "poisson",
        _ => "negative-binomial",
    };

    /// <summary>Completes "fitted by".</summary>
    public static string Method(this Loss loss) => loss switch
    {
        Loss.Squares => "least squares",
        Loss.Poisson => "Poisson likelihood",
        _ => "negative binomial likelihood",
    };
}
