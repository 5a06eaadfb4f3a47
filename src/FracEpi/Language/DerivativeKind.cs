namespace FracEpi;

/// <summary>The operator that <c>D</c> stands for in a model.</summary>
public enum DerivativeKind
{
    /// <summary>Caputo's derivative, whose memory fades as a power of time.</summary>
    Caputo,

    /// <summary>The Atangana–Baleanu derivative in Caputo's sense, with a Mittag-Leffler kernel.</summary>
    AtanganaBaleanu,

    /// <summary>The Caputo–Fabrizio derivative, with an exponential kernel.</summary>
    CaputoFabrizio,

    /// <summary>The first derivative. Every order is then 1.</summary>
    Ordinary,
}
