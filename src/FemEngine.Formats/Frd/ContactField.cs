using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Results;
using FemEngine.Formats.Dat;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Formats.Frd;

/// <summary>The CONTACT block, which is zero away from the slave surfaces.</summary>
internal static class ContactField
{
    public static IReadOnlyList<string> Names { get; } = ["COPEN", "CSLIP1", "CSLIP2", "CPRESS", "CSHEAR1", "CSHEAR2"];

    /// <summary>By node. One of several pairs shows the one that presses most.</summary>
    public static double[] Values(FiniteElementModel model, IReadOnlyList<ContactResult> contacts)
    {
        var values = new double[Names.Count * model.Mesh.NodeCount];
        var found =
            from pair in model.Contacts.Zip(contacts)
            from normal in Normals(model.Mesh, pair.First, pair.Second)
            where pair.Second.OnSlave.ContainsKey(normal.Key)
            let at = pair.Second.OnSlave[normal.Key]
            orderby at.Pressure, at.Gap descending
            select (Node: normal.Key, Row: ContactTables.Components(at, normal.Value));
        foreach ((int node, double[] row) in found)
        {
            row.CopyTo(values, Names.Count * node);
        }

        return values;
    }

    // A node without a state of its own takes the mean normal of its facet's.
    private static Dictionary<int, Point3> Normals(Mesh mesh, ContactPair pair, ContactResult contact)
    {
        Dictionary<int, Point3> own = contact.States.DistinctBy(state => state.Node)
            .ToDictionary(state => state.Node, state => state.Normal);
        var all = new Dictionary<int, Point3>(own);
        foreach (Facet facet in pair.Slave)
        {
            int[] nodes = mesh.Nodes(facet);
            Point3 sum = nodes.Aggregate(default(Point3), (total, node) => total + own.GetValueOrDefault(node));
            Array.ForEach(sum.Length > 0 ? nodes : [], node => all.TryAdd(node, sum.Unit));
        }

        // Where the two sides have changed places, all the states are the master's.
        foreach (Facet facet in pair.Slave.Where(facet => !Array.TrueForAll(mesh.Nodes(facet), all.ContainsKey)))
        {
            var patch = new FacetPatch(mesh, facet);
            Array.ForEach(patch.Nodes, node => all.TryAdd(node, -patch.Normal));
        }

        return all;
    }
}
