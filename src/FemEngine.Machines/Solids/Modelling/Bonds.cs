using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Model;
using FemEngine.Machines.Solids.Design;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using FemEngine.Numerics;

namespace FemEngine.Machines.Solids.Modelling;

/// <summary>A place where two surfaces face each other closely, and are not bonded.</summary>
internal sealed record Gap(string Part, string Other, Point3 Location);

/// <summary>A node at which a free facet ends on another body's.</summary>
/// <param name="IsReentrant">Whether that body reaches out beyond the joint.</param>
internal sealed record JointEdge(int Node, Facet Facet, Facet Other, bool IsReentrant);

/// <summary>Bonds the bodies of a mesh file where their surfaces coincide without sharing nodes.</summary>
internal sealed class Bonds
{
    // Two meshes of one curved surface lie up to this share of a cell apart.
    private const double Close = 0.1;

    // The cosine of the angle between the normals of surfaces that face each other.
    private const double Opposed = -0.8;

    private readonly SolidDesign design;
    private readonly Mesh mesh;
    private readonly double tolerance;

    /// <param name="skin">The sides that no two cells share. A block is named after its part.</param>
    /// <exception cref="DesignException">A body would hang by a few nodes.</exception>
    public Bonds(SolidDesign design, Mesh mesh, Facet[] skin, double tolerance)
    {
        (this.design, this.mesh, this.tolerance) = (design, mesh, tolerance);
        if (design.Mesh.Imported is null)
        {
            return;
        }

        // Each body is tied to the larger ones, whose surfaces are the likelier to cover its own.
        var earlier = new List<Face>();
        foreach (Face[] body in Bodies(skin).OrderByDescending(body => body.Sum(Measure)))
        {
            if (earlier.FindAll(face => !design.Separates(PartOf(face), PartOf(body[0]))) is [_, ..] bondable)
            {
                Join(body, [.. bondable]);
            }

            earlier.AddRange(body);
        }
    }

    public List<TiedNode> Ties { get; } = [];

    /// <summary>The sides that lie wholly in a joint, so that nothing can act on them.</summary>
    public HashSet<Facet> Buried { get; } = [];

    /// <summary>At most one for each pair of parts.</summary>
    public List<Gap> Gaps { get; } = [];

    public List<JointEdge> Edges { get; } = [];

    private double Measure(Face face) => Math.Pow(face.Patch.MeanEdgeLength, mesh.Dimension - 1);

    private string PartOf(Face face) => mesh.Blocks[face.Facet.Block].Name;

    private IEnumerable<Face[]> Bodies(Facet[] skin)
    {
        var pieces = new DisjointSets(mesh.NodeCount);
        foreach (CellBlock block in mesh.Blocks)
        {
            for (int cell = 0; cell < block.CellCount; cell++)
            {
                pieces.Join(block.Nodes(cell));
            }
        }

        return skin.Select(facet => FaceOf(facet, pieces))
            .GroupBy(face => (PartOf(face), face.Piece), (_, faces) => faces.ToArray());
    }

    private Face FaceOf(Facet facet, DisjointSets pieces)
    {
        var patch = new FacetPatch(mesh, facet);
        var interpolation = Interpolation.Of(mesh.Blocks[facet.Block].Shape.SideShape(facet.Side));
        (double[] values, Point3[] slopes) = (new double[patch.Nodes.Length], new Point3[patch.Nodes.Length]);
        interpolation.Evaluate(interpolation.Rule(1).Points[0], values, slopes);
        Point3 Sum(Func<int, double> weight) =>
            patch.Nodes.Select((node, i) => weight(i) * mesh.Location(node)).Aggregate((sum, term) => sum + term);
        Point3 normal = Sum(i => slopes[i].X).Cross(mesh.Dimension == 2 ? Point3.Axis(2) : Sum(i => slopes[i].Y));
        return new Face(facet, patch, Sum(i => values[i]), normal.Unit, pieces.Root(patch.Nodes[0]));
    }

    private void Join(Face[] body, Face[] earlier)
    {
        int[] own = [.. body.SelectMany(face => face.Patch.Nodes).Distinct()];
        TiedNode[] ties =
            [.. SurfaceTie.Find(mesh, own, [.. earlier.Select(face => face.Facet)], tolerance).Select(tie => tie.Tie)];
        Ties.AddRange(ties);
        Meeting[] meetings = Meetings(body, earlier);
        Meeting[] loose = Array.FindAll(meetings,
            meeting => !meeting.IsCovered && (ties.Length > 0 || meeting.Face.Piece != meeting.Other.Piece));
        if (ties.Length > 0 && loose.Length > 0 && loose.Length == meetings.Length)
        {
            throw new DesignException("mesh.file", $"the {PartOf(body[0])} meets the {PartOf(loose[0].Other)} near "
                + $"{design.Describe(loose[0].Face.Centre)}, but only a few nodes of the one lie on the other, as "
                + "on a curved joint; mesh them with shared nodes (in Gmsh, with BooleanFragments)");
        }

        Gaps.AddRange(loose.Select(meeting => new Gap(PartOf(meeting.Face), PartOf(meeting.Other), meeting.Face.Centre))
            .DistinctBy(gap => gap.Other)
            .Where(gap => !Gaps.Exists(known => (known.Part, known.Other) == (gap.Part, gap.Other))));
        if (ties.Length > 0)
        {
            Bury(body, earlier, meetings);
            Bury(earlier, body, Meetings(earlier, body));
        }
    }

    private void Bury(Face[] faces, Face[] others, Meeting[] meetings)
    {
        Buried.UnionWith(meetings.Where(meeting => meeting.IsCovered).Select(meeting => meeting.Face.Facet));
        var surface = new Surface(others);
        foreach (Face face in faces.Except(meetings.Select(meeting => meeting.Face)))
        {
            foreach (int node in face.Patch.Nodes)
            {
                if (surface.Nearest(mesh.Location(node), tolerance) is var (other, _))
                {
                    // A step outwards leaves a flush joint behind, and stays beside a body that reaches further.
                    double step = Close * face.Patch.MeanEdgeLength;
                    bool isReentrant = surface.Nearest(mesh.Location(node) + step * face.Normal, step / 2) is not null;
                    Edges.Add(new JointEdge(node, face.Facet, other.Facet, isReentrant));
                }
            }
        }
    }

    /// <summary>The faces whose centres lie close to another surface, and look towards it.</summary>
    private Meeting[] Meetings(Face[] faces, Face[] others)
    {
        var surface = new Surface(others);
        double reach = Close * others.Max(face => face.Patch.MeanEdgeLength);
        return
        [
            .. from face in faces
               let found = surface.Nearest(face.Centre, Math.Max(reach, Close * face.Patch.MeanEdgeLength))
               where found is not null
               let other = found.Value.Face
               let nearest = found.Value.Point
               let offset = face.Centre - nearest.Position
               where face.Normal.Dot(other.Normal) < Opposed
                   && nearest.Distance <= Close * Math.Max(face.Patch.MeanEdgeLength, other.Patch.MeanEdgeLength)
                   && offset.Cross(other.Normal).Length <= nearest.Distance / 2 + tolerance
               select new Meeting(face, other,
                   face.Patch.Nodes.All(node => surface.Nearest(mesh.Location(node), tolerance) is not null)),
        ];
    }

    /// <param name="Piece">The same for all faces that are connected through shared nodes.</param>
    private sealed record Face(Facet Facet, FacetPatch Patch, Point3 Centre, Point3 Normal, int Piece);

    /// <param name="IsCovered">Whether every node of the face lies on the other surface.</param>
    private sealed record Meeting(Face Face, Face Other, bool IsCovered);

    private sealed class Surface(Face[] faces)
    {
        private readonly BoxTree<FacetPatch> tree = new(Array.ConvertAll(faces, face => face.Patch));
        private readonly Dictionary<int[], Face> byNodes = faces.ToDictionary(face => face.Patch.Nodes);

        public (Face Face, FacetPoint Point)? Nearest(Point3 point, double bound) =>
            FacetPatch.NearestIn(tree, point, bound) is { } nearest ? (byNodes[nearest.Nodes], nearest) : null;
    }
}
