using System.Net;

namespace FemEngine.Cli.Service;

/// <param name="Values">What stands in the path for each of the route's <c>{names}</c>.</param>
internal sealed record Call(HttpListenerRequest Request, string[] Values, CancellationToken Cancellation);

/// <param name="Query">The names that its query may have.</param>
internal sealed record Route(string Method, string Path, Func<Routes, Call, Task<Reply>> Answer, params string[] Query)
{
    /// <summary>The values of the path's names; none if it does not fit. Only a file's name may hold slashes.</summary>
    public string[]? Match(string path)
    {
        string[] wanted = Path.Split('/');
        string[] given = path.Split('/', wanted[^1] == "{name}" ? wanted.Length : int.MaxValue);
        return given.Length == wanted.Length
            && wanted.Zip(given).All(at => at.First is ['{', ..] || at.First == at.Second)
            ? [.. given.Where((_, i) => wanted[i] is ['{', ..]).Select(Uri.UnescapeDataString)]
            : null;
    }
}
