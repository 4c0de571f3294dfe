using System.Net;
using System.Net.Sockets;
using FemEngine.Formats;

namespace FemEngine.Cli.Service;

/// <summary>
/// Opens the port. <see cref="HttpListener"/> is part of the plain runtime, where Kestrel would make every command
/// need ASP.NET Core.
/// </summary>
internal static class Listening
{
    private const int Attempts = 5;

    /// <exception cref="InputException">The port is taken, or the address is not this machine's.</exception>
    public static (HttpListener Listener, int Port) Start(IPAddress address, int wanted)
    {
        for (int attempt = 1; ; attempt++)
        {
            var listener = new HttpListener();
            try
            {
                // It cannot choose a port, and another program may take the one that was free a moment ago.
                int port = wanted == 0 ? FreePort(address) : wanted;
                listener.Prefixes.Add($"http://{(address.Equals(IPAddress.Any) ? "+" : address)}:{port}/");
                listener.Start();
                if (address.Equals(IPAddress.Loopback))
                {
                    AddLocalhost(listener, port);
                }

                return (listener, port);
            }
            catch (Exception error) when (error is HttpListenerException or SocketException)
            {
                if (wanted != 0 || attempt == Attempts)
                {
                    throw CommandSyntax.Misuse($"cannot listen on {address}:{wanted} ({error.Message.TrimEnd('.')}); "
                        + "choose another --port or --host");
                }
            }
        }
    }

    private static int FreePort(IPAddress address)
    {
        using var probe = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        probe.Bind(new IPEndPoint(address, 0));
        return ((IPEndPoint)probe.LocalEndPoint!).Port;
    }

    // The listener answers only to the names that it is given, and listens wherever they lead.
    private static void AddLocalhost(HttpListener listener, int port)
    {
        try
        {
            if (Dns.GetHostAddresses("localhost").All(IPAddress.IsLoopback))
            {
                listener.Prefixes.Add($"http://localhost:{port}/");
            }
        }
        catch (Exception error) when (error is HttpListenerException or SocketException)
        {
            // The name leads to an IPv6 address that is switched off. The numeric address still serves.
        }
    }
}
