namespace FracEpi.Cli;

/// <summary>
/// The solver's vector code is compiled for the processor at hand, which takes far longer than a simulation.
/// A spare core can do that while the first reads the command line and the model.
/// </summary>
internal static class WarmUp
{
    public static void Start(string[] arguments)
    {
        if (Environment.ProcessorCount == 1 || arguments is [] or [_] or ["data" or "examples" or "help", ..]) return;
        new Thread(SolveSomethingStiff) { IsBackground = true }.Start();
    }

    private static void SolveSomethingStiff() => new FractionalSystem
    {
        Rates = (_, y, rate) => rate[0] = -100 * y[0],
        InitialValues = [1],
        Orders = [0.9],
        End = 1,
    }.Simulate();
}
