using System.Security.Cryptography;
using FemEngine.Runs;

namespace FemEngine.Cli.Service;

/// <summary>The documents that are built into the service.</summary>
internal static class Assets
{
    /// <summary>In one piece, since a browser would ask for its parts without the token.</summary>
    public static Reply FrontPage()
    {
        string nonce = RandomNumberGenerator.GetHexString(32);
        string page = Read("front.html")
            .Replace("<style></style>", $"<style nonce=\"{nonce}\">\n{Read("front.css")}</style>")
            .Replace("<script></script>", $"<script nonce=\"{nonce}\">\n{Read("front.js")}</script>");
        return Reply.Text(page, Reply.HtmlType) with
        {
            Policy = $"default-src 'none'; script-src 'nonce-{nonce}'; style-src 'nonce-{nonce}'; "
                + "img-src data:; connect-src 'self'; base-uri 'none'; form-action 'none'",
        };
    }

    public static Reply OpenApi() =>
        Reply.Text(Read("openapi.json").Replace("ENGINE_VERSION", SummaryWriter.EngineVersion), Reply.JsonType);

    private static string Read(string name)
    {
        using var reader = new StreamReader(typeof(Assets).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
