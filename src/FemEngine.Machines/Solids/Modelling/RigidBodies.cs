using FemEngine.Analysis.Model;
using FemEngine.Analysis.Steps;
using FemEngine.Machines.Solids.Design;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Machines.Solids.Modelling;

/// <summary>A design's rigid parts. Each moves with a node of its own and, like a platen, never turns.</summary>
internal sealed class RigidBodies
{
    private readonly SolidDesign design;
    private readonly Dictionary<int, int> leaders = [];

    public RigidBodies(SolidDesign design, Mesh mesh)
    {
        (this.design, Mesh) = (design, mesh);
        foreach (SolidPart part in design.Parts.Where(part => part.Material.IsRigid))
        {
            int[] nodes = [.. mesh.Blocks.Where(block => block.Name == part.Name)
                .SelectMany(block => block.Connectivity).Distinct()];
            if (nodes.Any(node => !leaders.TryAdd(node, Mesh.NodeCount)))
            {
                throw new DesignException(part.Key, "it is bonded to another rigid part; draw the two as one");
            }

            Point3[] places = Array.ConvertAll(nodes, mesh.Location);
            Parts.Add(new RigidPart(part.Name, Mesh.NodeCount, nodes));
            Mesh = Mesh.WithNodes((places.Aggregate(Point3.Min) + places.Aggregate(Point3.Max)) / 2);
        }
    }

    /// <summary>With the reference nodes.</summary>
    public Mesh Mesh { get; }

    public List<RigidPart> Parts { get; } = [];

    public bool Holds(int node) => leaders.ContainsKey(node);

    /// <summary>The same nodes, with those of a rigid part replaced by its reference node.</summary>
    public int[] Leading(int[] nodes) => [.. nodes.Select(node => leaders.GetValueOrDefault(node, node)).Distinct()];

    /// <summary>Stops the turns, and a ring's growth, under the name of the part's first support.</summary>
    public IEnumerable<Support> Guides(IReadOnlyList<Support> supports) => Parts.SelectMany(part => Support.Holding(
        supports.FirstOrDefault(support => support.Nodes.Contains(part.ReferenceNode))?.Name ?? part.Name,
        [part.ReferenceNode],
        design.Form == SolidForm.Axisymmetric ? [Dof.X, Dof.TurnZ]
            : design.Dimension == 2 ? [Dof.TurnZ]
            : [Dof.TurnX, Dof.TurnY, Dof.TurnZ]));
}
