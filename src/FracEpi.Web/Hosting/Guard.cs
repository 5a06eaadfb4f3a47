using Microsoft.AspNetCore.Http;

namespace FracEpi.Web;

/// <summary>Keeps other web sites, open in the same browser, away from the workbench.</summary>
internal static class Guard
{
    // Plotly sets styles inline, and saves a chart through an image.
    private const string Policy =
        "default-src 'none'; script-src 'self'; connect-src 'self'; style-src 'self' 'unsafe-inline'; "
        + "img-src 'self' data: blob:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private static readonly string[] LoopbackNames = ["127.0.0.1", "localhost", "[::1]"];

    /// <summary>Why the request is refused, or null if it comes from the workbench's own page.</summary>
    public static string? Objection(HttpRequest request)
    {
        // Any port will do, since an SSH tunnel may change it. A foreign name that leads here is DNS rebinding.
        if (!LoopbackNames.Contains(request.Host.Host, StringComparer.OrdinalIgnoreCase))
            return "The workbench answers only at 127.0.0.1 or localhost.";
        bool foreignOrigin = request.Headers.Origin is { Count: > 0 } origin
            && !string.Equals(origin, $"http://{request.Headers.Host}", StringComparison.OrdinalIgnoreCase);
        // Images and scripts are fetched with no Origin. A link from elsewhere may open the page, and nothing more.
        bool foreignSite = request.Headers["Sec-Fetch-Site"] is ["cross-site" or "same-site"] && request.Path != "/";
        return foreignOrigin || foreignSite ? "The workbench answers only its own page." : null;
    }

    public static void Protect(IHeaderDictionary response)
    {
        response.ContentSecurityPolicy = Policy;
        response.XContentTypeOptions = "nosniff";
        response.CacheControl = "no-store";
        response["Cross-Origin-Resource-Policy"] = "same-origin";
        response["Cross-Origin-Opener-Policy"] = "same-origin";
    }
}
