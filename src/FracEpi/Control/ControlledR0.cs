using FracEpi.Analysis;

namespace FracEpi.Control;

/// <summary>R0 as it would be if the controls stayed for ever at their levels of one instant.</summary>
internal static class ControlledR0
{
    // Each value costs a dense eigenproblem.
    private const int MostInfected = 30;

    /// <summary>Null where the model has no R0, or one that changes with time by itself.</summary>
    public static double[]? Of(Run run, IEnumerable<double> times)
    {
        Model model = run.Model;
        if (model.Infected.Count is 0 or > MostInfected || model.DependsOnTime) return null;
        var r0 = new QuickR0(model);
        double[] values = model.Values.ToArray();
        return [.. times.Select(At)];

        double At(double time)
        {
            foreach (string control in model.Controls) values[model.SlotOf(control)] = run.ControlAt(control, time);
            return r0.Evaluate(values);
        }
    }
}
