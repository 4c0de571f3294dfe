using FemEngine.Meshing.Meshes;

namespace FemEngine.Reports.Views;

/// <summary>Faces of one part that have the same number of nodes.</summary>
internal sealed record FaceRun(string Part, int NodesInFace, int Count);

/// <summary>
/// What can be seen of a mesh: the cells of a plane one, or the outer faces of each block of a solid.
/// </summary>
internal sealed class Skin
{
    // Places are kept to 1e-8 of the model's size, far finer than the cells of any contact.
    private const int PlaceBits = 26;

    private readonly List<FaceRun> runs = [];
    private readonly List<int> faces = [];
    private readonly List<int> nodes = [];

    // Two earlier nodes for each: the ends of a middle node's edge, or twice a corner's neighbour.
    private readonly List<int> guides = [];

    public Skin(Mesh mesh)
    {
        Dimension = mesh.Dimension;
        foreach (CellBlock block in mesh.Blocks)
        {
            if (block.Shape.Dimension == 3)
            {
                AddOuterFaces(block);
            }
            else
            {
                runs.Add(new(block.Name, block.Shape.NodeCount, block.CellCount));
                faces.AddRange(block.Connectivity);
            }
        }

        Faces = Packing.Pack(Renumbered(mesh.NodeCount));
        faces = [];
        Origin = new double[Dimension];
        Places = Pack(Quantised(mesh));
    }

    public int Dimension { get; }

    public IReadOnlyList<FaceRun> Runs => runs;

    /// <summary>For each of its own nodes, the mesh's.</summary>
    public List<int> Nodes => nodes;

    /// <summary>
    /// For each node of each face, 0 if it is met for the first time, or else how many nodes ago it was.
    /// </summary>
    public byte[] Faces { get; }

    /// <summary>Every x, then every y and so on, in steps from the origin.</summary>
    public byte[] Places { get; }

    public double[] Origin { get; }

    public double Step { get; private set; }

    /// <summary>Packs series of a number for each node, as its difference from the mean of the node's guides.</summary>
    public byte[] Pack(int[] words)
    {
        var differences = (int[])words.Clone();
        for (int start = 0; start < words.Length; start += nodes.Count)
        {
            for (int node = 1; node < nodes.Count; node++)
            {
                differences[start + node] -=
                    (words[start + guides[2 * node]] + words[start + guides[2 * node + 1]]) >> 1;
            }
        }

        return Packing.Pack(differences);
    }

    // A face that two cells share is met twice. Its three lowest corners tell it from every other.
    private void AddOuterFaces(CellBlock block)
    {
        CellShape shape = block.Shape;
        var unmatched = new Dictionary<(int, int, int), int>();
        Span<int> corners = stackalloc int[4];
        for (int face = 0; face < block.CellCount * shape.SideCount; face++)
        {
            ReadOnlySpan<int> cell = block.Nodes(face / shape.SideCount),
            side = shape.Linear.Side(face % shape.SideCount);
            for (int corner = 0; corner < corners.Length; corner++)
            {
                corners[corner] = corner < side.Length ? cell[side[corner]] : int.MaxValue;
            }

            corners.Sort();
            if (!unmatched.Remove((corners[0], corners[1], corners[2])))
            {
                unmatched.Add((corners[0], corners[1], corners[2]), face);
            }
        }

        foreach (IGrouping<int, int> alike in
            unmatched.Values.Order().GroupBy(face => shape.Side(face % shape.SideCount).Length))
        {
            runs.Add(new(block.Name, alike.Key, alike.Count()));
            foreach (int face in alike)
            {
                foreach (int node in shape.Side(face % shape.SideCount))
                {
                    faces.Add(block.Nodes(face / shape.SideCount)[node]);
                }
            }
        }
    }

    private int[] Renumbered(int nodeCount)
    {
        (var countWith, var ages) = (new int[nodeCount], new int[faces.Count]);
        int i = 0;
        foreach (FaceRun run in runs)
        {
            int corners = run.NodesInFace > 4 ? run.NodesInFace / 2 : run.NodesInFace;
            for (int end = i + run.Count * run.NodesInFace, local = 0; i < end; i++, local = ++local % run.NodesInFace)
            {
                if (countWith[faces[i]] > 0)
                {
                    ages[i] = nodes.Count - countWith[faces[i]] + 1;
                    continue;
                }

                int Own(int corner) => countWith[faces[i - local + corner % corners]] - 1;
                int neighbour = local > 0 ? Own(local - 1) : nodes.Count - 1;
                guides.Add(local < corners ? neighbour : Own(local));
                guides.Add(local < corners ? neighbour : Own(local + 1));
                nodes.Add(faces[i]);
                countWith[faces[i]] = nodes.Count;
            }
        }

        return ages;
    }

    private int[] Quantised(Mesh mesh)
    {
        double size = 0;
        for (int axis = 0; axis < Dimension; axis++)
        {
            (double least, double greatest) = (double.PositiveInfinity, double.NegativeInfinity);
            foreach (int node in nodes)
            {
                double place = mesh.Coordinates[node * Dimension + axis];
                (least, greatest) = (Math.Min(least, place), Math.Max(greatest, place));
            }

            (Origin[axis], size) = (Math.Clamp(0, least, greatest), Math.Max(size, greatest - least));
        }

        Step = Math.ScaleB(size, -PlaceBits);
        var steps = new int[Dimension * nodes.Count];
        for (int axis = 0, next = 0; axis < Dimension; axis++)
        {
            foreach (int node in nodes)
            {
                steps[next++] = (int)Math.Round((mesh.Coordinates[node * Dimension + axis] - Origin[axis]) / Step);
            }
        }

        return steps;
    }
}
