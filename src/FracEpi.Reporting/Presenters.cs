namespace FracEpi;

/// <summary>Gives each kind of result its <c>Present</c> method.</summary>
public static partial class Presenters;
