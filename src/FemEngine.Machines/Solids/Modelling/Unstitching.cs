using FemEngine.Machines.Solids.Design;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Machines.Solids.Modelling;

/// <summary>Gives parts in contact nodes of their own where a mesh has them share some.</summary>
internal static class Unstitching
{
    /// <param name="mesh">Its blocks are named after their parts.</param>
    public static Mesh Apply(SolidDesign design, Mesh mesh)
    {
        if (design.Contacts.Count == 0)
        {
            return mesh;
        }

        List<int> originals = [];
        Dictionary<(int Node, string Part), int> copies = [];
        foreach (IGrouping<int, string> users in mesh.Blocks
            .SelectMany(block => block.Connectivity.Distinct().Select(node => (Node: node, Part: block.Name)))
            .Distinct().GroupBy(use => use.Node, use => use.Part).Where(users => users.Skip(1).Any()))
        {
            foreach (List<string> bonded in Groups(design, users).Skip(1))
            {
                bonded.ForEach(part => copies[(users.Key, part)] = mesh.NodeCount + originals.Count);
                originals.Add(users.Key);
            }
        }

        ILookup<int, int> copiesOf = originals.Index().ToLookup(each => each.Item, each => mesh.NodeCount + each.Index);
        return mesh.WithNodes([.. originals.Select(mesh.Location)]) with
        {
            Blocks = [.. mesh.Blocks.Select(block => block with
            {
                Connectivity =
                    Array.ConvertAll(block.Connectivity, node => copies.GetValueOrDefault((node, block.Name), node)),
            })],
            NodeSets = mesh.NodeSets.ToDictionary(
                set => set.Key, int[] (set) => [.. set.Value, .. set.Value.SelectMany(node => copiesOf[node])]),
        };
    }

    // Two parts in contact still share a node at which a third is bonded to both.
    private static List<List<string>> Groups(SolidDesign design, IEnumerable<string> parts)
    {
        List<List<string>> groups = [];
        foreach (string part in parts)
        {
            List<List<string>> joined = groups.FindAll(group => group.Exists(other => !design.Separates(part, other)));
            groups.RemoveAll(joined.Contains);
            groups.Add([.. joined.SelectMany(group => group), part]);
        }

        return groups;
    }
}
