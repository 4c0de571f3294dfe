using System.Net;
using System.Security.Cryptography;
using System.Text;

namespace FemEngine.Cli.Service;

/// <summary>Decides from a request's headers whether it may be answered.</summary>
internal sealed class Gate(ServiceOptions options)
{
    private const string Scheme = "Bearer ";

    /// <summary>Keeps out other sites' pages, also one whose name has been pointed at this machine.</summary>
    /// <exception cref="Refusal">The request is not meant for this service, or comes from another site.</exception>
    public void CheckSource(string? host, string? origin)
    {
        if (!IsOurs(host?.Split(':')[0] ?? ""))
        {
            throw new Refusal(HttpStatusCode.Forbidden,
                "the Host header does not name this service; use its address, or start it with --name");
        }

        if (origin is not null && !Same(origin, $"http://{host}") && !Same(origin, $"https://{host}"))
        {
            throw new Refusal(HttpStatusCode.Forbidden, "pages of other sites may not call this service");
        }
    }

    // Digests have one length, so the time taken does not give away even the token's.
    public bool Admits(string? authorization) => options.Token is null
        || (authorization?.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase) == true
            && CryptographicOperations.FixedTimeEquals(Digest(authorization[Scheme.Length..]), Digest(options.Token)));

    private static byte[] Digest(string token) => SHA256.HashData(Encoding.UTF8.GetBytes(token));

    private static bool Same(string one, string other) => one.Equals(other, StringComparison.OrdinalIgnoreCase);

    private bool IsOurs(string name) => Same(name, "localhost") || (options.Address.Equals(IPAddress.Any)
        ? IPAddress.TryParse(name, out _) || options.Names.Append(Dns.GetHostName()).Any(known => Same(known, name))
        : name == options.Address.ToString());
}
