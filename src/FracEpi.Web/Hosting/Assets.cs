using FracEpi.Reporting;
using Microsoft.AspNetCore.Http;

namespace FracEpi.Web;

/// <summary>The page's files. All are inside the assemblies, so no address ever names a file on disk.</summary>
internal static class Assets
{
    private static readonly string[] OfReports = [HtmlAssets.Stylesheet, HtmlAssets.Plotly, HtmlAssets.Charts];
    private static readonly string[] OfPage = typeof(Assets).Assembly.GetManifestResourceNames();

    // Changes with every build, so that the browser keeps a file for exactly as long as it is right.
    private static readonly string Version =
        $"\"{typeof(Assets).Module.ModuleVersionId:N}{typeof(HtmlAssets).Module.ModuleVersionId:N}\"";

    public static bool Has(string name) => OfPage.Contains(name) || OfReports.Contains(name);

    public static async Task Send(HttpContext context, string name)
    {
        HttpResponse response = context.Response;
        response.Headers.CacheControl = "no-cache";
        response.Headers.ETag = Version;
        if (context.Request.Headers.IfNoneMatch == Version)
        {
            response.StatusCode = StatusCodes.Status304NotModified;
            return;
        }
        response.ContentType = Path.GetExtension(name) switch
        {
            ".html" => "text/html; charset=utf-8",
            ".css" => "text/css; charset=utf-8",
            ".svg" => "image/svg+xml",
            _ => "text/javascript; charset=utf-8",
        };
        using Stream content = typeof(Assets).Assembly.GetManifestResourceStream(name) ?? HtmlAssets.Open(name);
        response.ContentLength = content.Length;
        await content.CopyToAsync(response.Body, context.RequestAborted);
    }
}
