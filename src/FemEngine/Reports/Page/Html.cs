using System.Net;

namespace FemEngine.Reports.Page;

/// <summary>
/// Writes HTML. Only <see cref="Markup"/> does not escape, so nothing of a user's may be given to it.
/// </summary>
internal sealed class Html(TextWriter writer)
{
    public Html Markup(string markup)
    {
        writer.Write(markup);
        return this;
    }

    public Html Text(string text) => Markup(WebUtility.HtmlEncode(text));

    public Html Element(string tag, string text, string? style = null) =>
        Markup(style is null ? $"<{tag}>" : $"<{tag} class=\"{style}\">").Text(text).Markup($"</{tag}>");

    public Html Each(string tag, IEnumerable<string> texts, string? style = null)
    {
        foreach (string text in texts)
        {
            Element(tag, text, style).Markup("\n");
        }

        return this;
    }

    /// <summary>One of the files that lie beside this one.</summary>
    public Html Resource(string name)
    {
        using var reader = new StreamReader(typeof(Html).Assembly.GetManifestResourceStream($"report/{name}")!);
        return Markup(reader.ReadToEnd());
    }
}
