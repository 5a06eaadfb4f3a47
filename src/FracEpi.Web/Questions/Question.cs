namespace FracEpi.Web;

/// <summary>The state of the page that a view depends on. A form is present only for the tab that asks.</summary>
/// <param name="Text">The model, as it stands in the editor.</param>
/// <param name="Name">What messages call it.</param>
/// <param name="Settings">What the sliders and menus change.</param>
/// <param name="Compare">Whether trajectories are drawn beside those of order 1.</param>
/// <param name="LogAxis">Whether curves are drawn on a logarithmic axis.</param>
/// <param name="Only">The controls to optimise; all if none is named.</param>
/// <param name="Sweep">What to vary and measure.</param>
/// <param name="Data">How to read the uploaded file.</param>
/// <param name="Fit">What to estimate from it.</param>
internal sealed record Question(
    string Text = "",
    string Name = "model.epi",
    Settings? Settings = null,
    bool Compare = false,
    bool LogAxis = false,
    string[]? Only = null,
    SweepForm? Sweep = null,
    DataForm? Data = null,
    FitForm? Fit = null);
