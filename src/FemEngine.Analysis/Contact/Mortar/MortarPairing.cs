using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Model;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Analysis.Contact.Mortar;

/// <summary>Two surfaces paired where they stand: their pieces, and the traction unknowns.</summary>
internal sealed class MortarPairing
{
    // Where the master ends just inside a slave facet, the far corners would get a huge pressure from a scrap of area.
    private const double LeastCover = 0.04;

    // Surfaces that are apart may move by this share of a facet and of their distance before they are paired anew.
    private const double OpenAllowance = 0.25;

    private readonly Dictionary<int, double> cover = [];
    private readonly Dictionary<int, int> indexOfNode = [];
    private readonly List<Watch> watches = [];

    /// <param name="placed">The model, moved by the displacements.</param>
    /// <param name="displacements">None for the model as drawn.</param>
    public MortarPairing(FiniteElementModel placed, double[]? displacements, ContactPair pair, MasterSurface master,
        IReadOnlyDictionary<int, Focus> foci)
    {
        (Displacements, Foci) = (displacements, foci);
        foreach (Facet facet in pair.Slave)
        {
            (var slave, int before) = (new FacetPatch(placed.Mesh, facet), Pieces.Count);
            FacetPatch nearest = master.Cut(slave, foci, Pieces);
            watches.Add(new Watch(slave.Nodes, slave.Centre, slave.MeanEdgeLength, nearest, Pieces.Count > before));
        }

        foreach (int node in pair.SlaveNodes)
        {
            (MortarPiece? piece, Point3 position) = (master.Touch(node), placed.Mesh.Location(node));
            Pieces.AddRange(piece is null ? [] : [piece]);
            watches.Add(
                new Watch([node], position, double.PositiveInfinity, master.Nearest(position), piece is not null));
        }

        Pieces.RemoveAll(piece => !Array.Exists(piece.Corners, share => share.Area > 0));
        Gather();
    }

    /// <summary>Where the surfaces were paired; none for as drawn.</summary>
    public double[]? Displacements { get; }

    /// <summary>By slave node.</summary>
    public IReadOnlyDictionary<int, Focus> Foci { get; }

    public List<MortarPiece> Pieces { get; } = [];

    public List<MortarNode> Nodes { get; } = [];

    /// <summary>The unknown at a mesh node, if it has one.</summary>
    public MortarNode? Find(int node) => indexOfNode.TryGetValue(node, out int index) ? Nodes[index] : null;

    /// <summary>The place in <see cref="Nodes"/> of the unknown that acts at a piece's corner.</summary>
    public int Owner(MortarPiece piece, int corner) => indexOfNode[OwningNode(piece, corner)];

    /// <summary>Whether the surfaces have moved too far for this pairing.</summary>
    /// <param name="closed">Whether a slave node touches.</param>
    /// <param name="allowance">The share of a facet's size by which they may move.</param>
    /// <param name="turnsCount">Whether any relative motion counts, and not only sliding.</param>
    public bool IsStale(double[] displacements, Predicate<int> closed, double allowance, bool turnsCount)
    {
        Point3 Move(int node) =>
            Point3.Read(displacements, node) - (Displacements is null ? default : Point3.Read(Displacements, node));

        Point3 Mean(int[] nodes) => nodes.Aggregate(default(Point3), (sum, node) => sum + Move(node)) / nodes.Length;

        return watches.Exists(watch =>
        {
            (FacetPatch master, Point3 common) = (watch.Master, Mean(watch.Master.Nodes));
            Point3 relative = Mean(watch.Slave) - common;
            double motion = turnsCount ? watch.Slave.Concat(master.Nodes).Max(node => Move(node).DistanceTo(common))
                : watch.IsCovered ? relative.Cross(master.Normal).Length
                : relative.Length;
            double size = Math.Min(watch.Size, master.MeanEdgeLength);
            return motion > (Array.Exists(watch.Slave, closed)
                ? allowance * size
                : OpenAllowance * Math.Max(size, watch.Centre.DistanceTo(master.Centre) - master.MeanEdgeLength));
        });
    }

    private void Gather()
    {
        foreach (MortarPiece piece in Pieces)
        {
            for (int corner = 0; corner < piece.Corners.Length; corner++)
            {
                int node = piece.SlaveNodes[corner];
                cover[node] = cover.GetValueOrDefault(node) + piece.Corners[corner].Measure;
            }
        }

        foreach (MortarPiece piece in Pieces)
        {
            for (int corner = 0; corner < piece.Corners.Length; corner++)
            {
                int node = OwningNode(piece, corner);
                if (indexOfNode.TryAdd(node, Nodes.Count))
                {
                    Nodes.Add(new MortarNode(node));
                }

                Nodes[indexOfNode[node]].Add(piece, corner);
            }
        }
    }

    private int OwningNode(MortarPiece piece, int corner)
    {
        (int own, int best) = (piece.SlaveNodes[corner], piece.SlaveNodes[corner]);
        for (int other = 0; other < piece.Corners.Length; other++)
        {
            best = cover[piece.SlaveNodes[other]] > cover[best] ? piece.SlaveNodes[other] : best;
        }

        return cover[own] < Math.Min(LeastCover * piece.WholeMeasure / piece.Corners.Length, 0.1 * cover[best])
            ? best
            : own;
    }

    // A slave facet or node, and the master facet that was nearest to it.
    private sealed record Watch(int[] Slave, Point3 Centre, double Size, FacetPatch Master, bool IsCovered);
}
