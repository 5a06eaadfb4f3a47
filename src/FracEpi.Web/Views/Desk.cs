using System.Collections.Concurrent;
using System.Text;
using System.Text.Json;
using FracEpi.Fitting;
using FracEpi.Reporting;

namespace FracEpi.Web;

/// <summary>
/// Answers the page's questions. It remembers the last model, so that a slider compiles nothing, and each tab's last
/// result, so that a download computes nothing.
/// </summary>
internal sealed class Desk
{
    private readonly ConcurrentDictionary<string, (string Fingerprint, Study Study)> results = new();
    private readonly Lock parsing = new();
    private (string Text, string Name, Lazy<Model> Model)? last;

    public static bool Has(string view) =>
        view is "text" or "outline" or "headline" or "values" || Studies.All.ContainsKey(view);

    /// <summary>Writes the view for the page or, given a format, as a file.</summary>
    public void Answer(Utf8JsonWriter json, string view, Submission asked, string? format, Job job)
    {
        Question question = asked.Question;
        Settings settings = question.Settings ?? new();
        switch (view)
        {
            case "text":
                json.WriteString("text", asked.UploadAsText());
                break;
            case "outline":
                Outline.Write(json, Parse(question), settings);
                break;
            case "headline":
                json.WriteString("html", Headline.Of(Current(), job.Cancellation));
                break;
            case "values":
                json.WriteBase64String("file", Encoding.UTF8.GetBytes(FittedText.WithValues(Current())));
                break;
            default:
                Study study = Compute(view, Current(), asked, job);
                if (format is null) WriteTab(json, study, question.LogAxis);
                else WriteFile(json, study.Presentation, format, question.LogAxis);
                break;
        }

        Model Current() => settings.Apply(Parse(question));
    }

    private static void WriteTab(Utf8JsonWriter json, Study study, bool logAxis)
    {
        Document document = study.Presentation.ToDocument();
        json.WriteString("html", new HtmlRenderer().Render(logAxis ? document.WithLogAxis() : document));
        json.WriteString("caveat", study.Caveat);
        // LaTeX is several files.
        json.Strings("formats", study.Presentation.Formats.Where(format => format != ".tex"));
        json.Object("estimates", () =>
        {
            foreach (Estimate estimate in study.Estimates) json.Number(estimate.Name, estimate.Value);
        });
    }

    private static void WriteFile(Utf8JsonWriter json, Presentation presentation, string format, bool logAxis)
    {
        using var file = new MemoryStream();
        presentation.Write(format, file, logAxis);
        json.WriteBase64String("file", file.ToArray());
    }

    private Model Parse(Question question)
    {
        Lazy<Model> model;
        lock (parsing)
        {
            if (last?.Text != question.Text || last?.Name != question.Name)
                last = (question.Text, question.Name, new(() => Model.Parse(question.Text, question.Name)));
            model = last!.Value.Model;
        }
        return model.Value;
    }

    private Study Compute(string view, Model model, Submission asked, Job job)
    {
        string fingerprint = asked.Fingerprint;
        if (results.TryGetValue(view, out var known) && known.Fingerprint == fingerprint) return known.Study;
        Study study = Studies.All[view](model, asked, job);
        results[view] = (fingerprint, study);
        return study;
    }
}
