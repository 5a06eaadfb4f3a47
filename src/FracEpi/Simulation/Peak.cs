namespace FracEpi;

/// <summary>The greatest value of a curve, from the dense solution and not from the output times.</summary>
/// <param name="Value">That value.</param>
/// <param name="Time">When it is first reached.</param>
public readonly record struct Peak(double Value, double Time);
