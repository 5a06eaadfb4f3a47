using Microsoft.AspNetCore.Http;

namespace FracEpi.Web;

/// <summary>
/// What each address does. Only <c>/</c> is for people; the rest are private to the page. Every question carries all
/// that it needs, so the server has no state to lose.
/// </summary>
internal sealed class Routes(ServedModel? served)
{
    private readonly Desk desk = new();

    public Task Handle(HttpContext context)
    {
        HttpRequest request = context.Request;
        Guard.Protect(context.Response.Headers);
        if (Guard.Objection(request) is { } objection)
            return Refuse(context, StatusCodes.Status403Forbidden, objection);
        return (request.Method, (request.Path.Value ?? "").Split('/')) switch
        {
            ("GET", [_, ""]) => Assets.Send(context, "index.html"),
            ("GET", [_, var name]) when Assets.Has(name) => Assets.Send(context, name),
            ("GET", [_, "api", "catalog"]) => Job.Send(context.Response, json => Catalog.Write(json, served)),
            ("POST", [_, "api", var view]) when Desk.Has(view) => Ask(context, view),
            _ => Refuse(context, StatusCodes.Status404NotFound, "There is no such page. The workbench is at /."),
        };
    }

    private async Task Ask(HttpContext context, string view)
    {
        if (context.Request.ContentLength is not (<= Submission.MostBytes and long length))
        {
            await Refuse(context, StatusCodes.Status413PayloadTooLarge, Submission.TooLarge);
            return;
        }
        byte[] body = new byte[length];
        await context.Request.Body.ReadExactlyAsync(body, context.RequestAborted);
        string? format = context.Request.Query["format"];
        await Job.Run(context, (json, work) => desk.Answer(json, view, Submission.Read(body), format, work));
    }

    private static Task Refuse(HttpContext context, int status, string message)
    {
        context.Response.StatusCode = status;
        return Job.Send(context.Response, json => json.WriteString("error", message));
    }
}
