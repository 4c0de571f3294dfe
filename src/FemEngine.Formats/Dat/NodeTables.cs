using FemEngine.Analysis.Model;
using FemEngine.Analysis.Results;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Formats.Dat;

/// <summary>The tables of *NODE PRINT.</summary>
internal static class NodeTables
{
    public static void Write(DatTable table, FiniteElementModel model, Frame frame, string variable)
    {
        if (NodeValues.Of(model, frame, variable) is not { } values)
        {
            return;
        }

        (string title, string? total) = variable switch
        {
            "U" => ("displacements (vx,vy,vz)", null),
            "NT" => ("temperatures", null),
            "RF" => ("forces (fx,fy,fz)", "total force (fx,fy,fz)"),
            _ => ("heat generation", "total heat generation"),
        };
        double scale = total is null ? 1 : NodeValues.Slice(model);
        int[] nodes = table.Request.Nodes
            ?? [.. Enumerable.Range(0, model.Mesh.NodeCount).OrderBy(model.Mesh.NodeNumber)];
        if (table.WantsRows || total is null)
        {
            table.Title(title);
            foreach (int node in nodes)
            {
                Axes? axes = table.Request.IsGlobal ? null : values.AxesAt(model, node);
                Point3 value = scale * (axes?.ToLocal(values.At(node)) ?? values.At(node));
                ReadOnlySpan<double> row = [value.X, value.Y, value.Z];
                table.Text.Integer(model.Mesh.NodeNumber(node), 10);
                table.Values(row[..values.Width], axes is null ? "" : " L");
            }
        }

        if (table.WantsTotals && total is not null)
        {
            Point3 sum = scale * nodes.Aggregate(default(Point3), (sum, node) => sum + values.At(node));
            table.Total(total, new[] { sum.X, sum.Y, sum.Z }.AsSpan(..values.Width));
        }
    }
}
