using FemEngine.Meshing.Geometry;

namespace FemEngine.Analysis.Results;

/// <summary>What is found at one place of a contact surface. Vectors are the slave's, in global axes.</summary>
/// <param name="Shear">The friction stress on the slave.</param>
/// <param name="Gap">Negative where soft contact overlaps.</param>
/// <param name="Slip">How far the slave has moved along the master while they touched.</param>
internal readonly record struct ContactValues(double Pressure, Point3 Shear, double Gap, Point3 Slip);

internal enum ContactStatus
{
    Open,
    Slipping,
    Sticking,
}

/// <summary>The state at one corner node of a slave surface.</summary>
/// <param name="Position">Where the node is at large displacement, and otherwise where it is drawn.</param>
/// <param name="Normal">The unit vector along which the master pushes the slave.</param>
/// <param name="Force">On the slave, friction included. Round an axisymmetric model, the whole ring's.</param>
/// <param name="Area">Of the surface that the node stands for.</param>
/// <param name="Length">That surface's length in a plane model, and the root of its area in a solid one.</param>
internal sealed record ContactState(
    int Node, Point3 Position, Point3 Normal, Point3 Force, ContactStatus Status, ContactValues Values, double Area,
    double Length)
{
    public double Pressure => Values.Pressure;

    public double Gap => Values.Gap;

    /// <summary>How far the surfaces have moved along each other since they were paired, touching or not.</summary>
    public double Drift { get; init; }
}

/// <param name="States">Of the slave's nodes that face the master. There may be none.</param>
/// <param name="OnSlave">By mesh node, middles included; nodes that face nothing are left out.</param>
/// <param name="OnMaster">The same, averaged from the slave's.</param>
internal sealed record ContactResult(
    string Name,
    IReadOnlyList<ContactState> States,
    IReadOnlyDictionary<int, ContactValues> OnSlave,
    IReadOnlyDictionary<int, ContactValues> OnMaster)
{
    public IReadOnlyList<ContactState> Closed { get; } =
        [.. States.Where(state => state.Status != ContactStatus.Open)];

    /// <summary>The whole force on the slave. Round an axisymmetric model only its y is a resultant.</summary>
    public Point3 Force => Closed.Aggregate(default(Point3), (sum, state) => sum + state.Force);

    /// <summary>The pressure's integral, which a press fit has although its resultant is zero.</summary>
    public double NormalForce => Closed.Sum(state => state.Pressure * state.Area);

    public double PeakPressure => States.Select(state => state.Pressure).DefaultIfEmpty().Max();

    public double LargestSlip => Closed.Select(state => state.Values.Slip.Length).DefaultIfEmpty().Max();

    /// <summary>The area that is in contact, to within a facet.</summary>
    public double Area => Closed.Sum(state => state.Area);

    /// <summary>In a plane model, the length of surface that is in contact, to within an edge.</summary>
    public double Width => Closed.Sum(state => state.Length);
}
