using FemEngine.Analysis.Results;

namespace FemEngine.Machines.Cycloid;

/// <summary>Judges whether a mesh is fine enough to give a contact's peak pressure to a tolerance.</summary>
internal sealed class PatchResolution(double tolerance)
{
    /// <summary>
    /// Cells across half of a contact. The peak pressure's error falls as the square of their number.
    /// </summary>
    public double CellsPerHalfWidth { get; } = 5 * Math.Sqrt(0.03 / tolerance);

    /// <summary>The longest edge under more than half of the peak pressure.</summary>
    public static double LongestEdge(ContactResult contact) =>
        contact.Closed.Where(state => state.Pressure > contact.PeakPressure / 2).Max(state => state.Length);

    // Pressure overshoots beside a contact's rim, and on edges over a quarter of the half-width that can top the peak.
    public bool IsResolved(Seat seat, ContactResult contact) =>
        LongestEdge(contact) <= 1.25 * contact.Width / 2 / CellsPerHalfWidth && !IsRagged(seat, contact);

    /// <summary>
    /// Whether the overshoot reaches the peak all the same, as it does where a sharp lobe pushes the peak toward the
    /// rim. A sixteenth of the fourth difference is the height of a node-to-node ripple.
    /// </summary>
    public bool IsRagged(Seat seat, ContactResult contact)
    {
        if (seat.Kind == SeatKind.Eccentric || contact.Closed.Count == 0)
        {
            return false;
        }

        double[] p =
            [0, 0, .. contact.Closed.OrderBy(s => s.Position.InPlane.Cross(seat.Toward)).Select(s => s.Pressure), 0, 0];
        int i = Array.IndexOf(p, contact.PeakPressure);
        return (p[i - 2] - 4 * p[i - 1] + 6 * p[i] - 4 * p[i + 1] + p[i + 2]) / 16 > tolerance / 2 * p[i];
    }
}
