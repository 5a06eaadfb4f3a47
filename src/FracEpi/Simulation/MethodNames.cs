using FracEpi.Support;

namespace FracEpi.Simulation;

/// <summary>How the simulation methods are spelled in options and in JSON.</summary>
internal static class MethodNames
{
    // In the order of SimulationMethod.
    public static readonly string[] Keywords =
        ["auto", "pece", "toufik-atangana", "efork2", "efork2-memoryless", "rk4", "deressa-duressa"];

    public static string Keyword(this SimulationMethod method) => Keywords[(int)method];

    public static SimulationMethod Parse(string text) =>
        Array.FindIndex(
            Keywords, keyword => keyword.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase)) is >= 0 and int index
            ? (SimulationMethod)index
            : throw new InputException($"There is no method '{text}'. {Suggestion.Hint(text, Keywords)}");
}
