using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using FemEngine.Meshing.Triangulation;

namespace FemEngine.Meshing.Sweeping;

/// <summary>
/// Sweeps a plane mesh of quadratic cells, which lies in the start face z = 0, into a solid one. Blocks keep their
/// names and order. Facet sets keep their names, and gain <see cref="Start"/> and <see cref="End"/>.
/// </summary>
internal static class Sweep
{
    public const string Start = "start";
    public const string End = "end";

    /// <summary>The widest arc that one quadratic edge may stand for. It loses 0.08% of its sector's area.</summary>
    public const double GreatestLayerAngle = Math.PI / 4;

    private const double RoundOff = 1e-9;

    /// <summary>Sweeps along +z.</summary>
    /// <exception cref="MeshingException">The length or the section is faulty, or the mesh too large.</exception>
    public static Mesh Extrude(
        Mesh section, double length, Layers layers, SweptCells cells, int cellLimit = Mesher.DefaultCellLimit)
    {
        CheckShapes(section);
        if (!(length > 0 && double.IsFinite(length)))
        {
            throw new MeshingException("The length of an extrusion must be positive.");
        }

        section = cells == SweptCells.Tetrahedra ? SectionSplits.IntoTriangles(section) : section;
        var path = new SweepPath(layers, (point, fraction) => new Point3(point.X, point.Y, fraction * length), _ => 1);
        return new SweptMeshBuilder(section, new bool[section.NodeCount], path, cells).Build(cellLimit);
    }

    /// <summary>
    /// Sweeps about the y axis, setting out toward +z. A full turn has no start or end, and an edge on the axis leaves
    /// no face. A section that touches the axis always gives tetrahedra, as its prisms would collapse there.
    /// </summary>
    /// <param name="angle">In radians.</param>
    /// <exception cref="MeshingException">
    /// The section crosses the axis, a layer is too wide, or the mesh too large.
    /// </exception>
    public static Mesh Revolve(
        Mesh section, double angle, Layers layers, SweptCells cells, int cellLimit = Mesher.DefaultCellLimit)
    {
        CheckShapes(section);
        CheckAngle(angle, layers);
        var axis = new RevolutionAxis(section);
        if (cells == SweptCells.Tetrahedra || axis.NodesOn(section).Contains(true))
        {
            cells = SweptCells.Tetrahedra;
            section = SectionSplits.AtMiddles(SectionSplits.IntoTriangles(section), axis.Grazes);
        }

        bool isClosed = angle > Math.Tau * (1 - RoundOff);
        double halfTurns = isClosed ? 2 : angle / Math.PI;
        var path = new SweepPath(
            layers, (point, fraction) => axis.Turn(point, fraction * halfTurns), point => Math.Abs(point.X), isClosed);
        return new SweptMeshBuilder(section, axis.NodesOn(section), path, cells).Build(cellLimit);
    }

    /// <summary>The fewest equal layers that can be revolved through an angle.</summary>
    public static int FewestLayers(double angle) => (int)Math.Ceiling(angle / GreatestLayerAngle * (1 - RoundOff));

    private static void CheckShapes(Mesh section)
    {
        if (section.Blocks.FirstOrDefault(block => block.Shape is not { Dimension: 2, IsQuadratic: true }) is { } bad)
        {
            throw new MeshingException(
                $"'{bad.Name}' has {bad.Shape} cells, but only triangle6 and quad8 cells can be swept.");
        }
    }

    private static void CheckAngle(double angle, Layers layers)
    {
        if (!(angle > 0 && angle <= Math.Tau * (1 + RoundOff)))
        {
            throw new MeshingException("The angle of a revolution must be over 0 and at most 360 degrees.");
        }

        double widest = angle * Enumerable.Range(0, layers.Count).Max(layers.Share);
        if (FewestLayers(widest) > 1)
        {
            throw new MeshingException(FormattableString.Invariant(
                $"A layer would turn through {double.RadiansToDegrees(widest):G4} degrees, and 45 is the most that ")
                + $"cells can follow. Use at least {FewestLayers(angle)} equal layers, or more if they are graded.");
        }
    }
}
