namespace FracEpi;

/// <summary>Something a reader must know before trusting a result.</summary>
/// <param name="Code">A stable name for scripts, such as <c>initial-jump</c>.</param>
/// <param name="Message">Full sentences for people.</param>
public sealed record Warning(string Code, string Message);
