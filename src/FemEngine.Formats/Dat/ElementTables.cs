using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Results;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Formats.Dat;

/// <summary>The tables of *EL PRINT. Readers match the titles, so they keep even CalculiX's slips.</summary>
internal sealed class ElementTables(DatTable table, FiniteElementModel model, Frame frame)
{
    private const string Moments = "(xx,yy,zz,xy,xz,yz)";

    private readonly CellValues?[] geometry = new CellValues?[model.Sections.Count];

    private IEnumerable<CellId> Cells => table.Request.Cells?.Where(id => model.Sections[id.Block] is not null)
        ?? model.ElasticBlocks.SelectMany(block => Enumerable.Range(0, model.Mesh.Blocks[block].CellCount)
            .Select(cell => new CellId(block, cell))).OrderBy(model.Mesh.CellNumber);

    public void Write(string variable)
    {
        var points = new PointValues(model, frame, variable, table.Request.IsGlobal);
        switch (variable)
        {
            case "EVOL":
                Total("total volume", ByCell("volume (element, volume)", 1, 1, AddVolume));
                break;
            case "ELSE":
                Total("total internal energy", ByCell(
                    "internal energy (element, energy)", 1, 1, (id, sums) => sums[0] = points.At(id).ToArray().Sum()));
                break;
            case "EMAS":
                MassTotals(ByCell($"mass (element, mass) and mass moment of itertia{Moments}", 10, 7, AddMass));
                break;
            default:
                ByPoint(variable, points);
                break;
        }
    }

    private void ByPoint(string variable, PointValues points)
    {
        const string Strains = "strains (elem, integ.pnt.,exx,eyy,ezz,exy,exz,eyz)";
        table.Title(gap: variable is "HFL" or "PEEQ" ? "" : " ", what: variable switch
        {
            "S" => "stresses (elem, integ.pnt.,sxx,syy,szz,sxy,sxz,syz)",
            "E" => Strains,
            "ME" => "mechanical " + Strains,
            "HFL" => "heat flux (elem, integ.pnt.,qx,qy,qz)",
            "PEEQ" => "equivalent plastic strain (elem, integ.pnt.,pe)",
            "COORD" => "global coordinates (elem, integ.pnt.,x,y,z)",
            _ => "internal energy density (elem, integ.pnt.,energy)",
        });
        string[] axes = [.. model.Sections.Select((_, block) =>
            points.SystemOf(block) is { } system ? $" {system.Name ?? "LOCAL",-20}"[..21] : "")];
        foreach (CellId id in Cells)
        {
            Span<double> values = points.At(id);
            for (int point = 0; point * points.Width < values.Length; point++)
            {
                // This file has xz before yz.
                Span<double> row = values.Slice(point * points.Width, points.Width);
                row[Math.Min(4, row.Length)..].Reverse();
                table.Text.Integer(model.Mesh.CellNumber(id), 10).Integer(point + 1, 4);
                table.Values(row, axes[id.Block]);
            }
        }
    }

    /// <summary>Prints the first few of some integrals over each cell, and gives the totals of them all.</summary>
    private double[] ByCell(string title, int count, int printed, Action<CellId, double[]> integrate)
    {
        (double[] sums, double[] totals) = (new double[count], new double[count]);
        double slice = NodeValues.Slice(model);
        if (table.WantsRows)
        {
            table.Title(title);
        }

        foreach (CellId id in Cells)
        {
            Array.Clear(sums);
            integrate(id, sums);
            for (int i = 0; i < count; i++)
            {
                totals[i] += sums[i] *= slice;
            }

            if (table.WantsRows)
            {
                table.Text.Integer(model.Mesh.CellNumber(id), 10);
                table.Values(sums.AsSpan(0, printed));
            }
        }

        return totals;
    }

    private void Total(string title, params ReadOnlySpan<double> totals)
    {
        if (table.WantsTotals)
        {
            table.Total(title, totals);
        }
    }

    private static double[] Products(Point3 p) => [p.X * p.X, p.Y * p.Y, p.Z * p.Z, p.X * p.Y, p.X * p.Z, p.Y * p.Z];

    private void MassTotals(double[] totals)
    {
        double mass = totals[0];
        Point3 centre = mass > 0 ? new Point3(totals[7], totals[8], totals[9]) / mass : default;
        Total("total mass", mass);
        Total($"total mass moment of inertia {Moments}", totals.AsSpan(1, 6));
        Total("center of gravity", centre.X, centre.Y, centre.Z);
        Total(
            $"total mass moment of inertia about the center ofgravity {Moments}",
            [.. Products(centre).Select((product, i) => totals[1 + i] - mass * product)]);
    }

    private CellValues Geometry(CellId id)
    {
        Section section = model.Sections[id.Block]!;
        geometry[id.Block] ??= new(model.Mesh, id.Block, section, ElementRules.Of(section.Element).Volume);
        geometry[id.Block]!.MoveTo(id.Cell);
        return geometry[id.Block]!;
    }

    private void AddVolume(CellId id, double[] sums)
    {
        CellValues cell = Geometry(id);
        sums[0] = Enumerable.Range(0, cell.PointCount).Sum(cell.Volume);
    }

    // The mass, its second moments, and its first.
    private void AddMass(CellId id, double[] sums)
    {
        CellValues cell = Geometry(id);
        for (int point = 0; point < cell.PointCount; point++)
        {
            double density = model.Sections[id.Block]!.DensityAt(cell, point, model.InitialTemperatures);
            Point3 at = cell.Position(point);
            double[] levers = [1, .. Products(at), at.X, at.Y, at.Z];
            for (int i = 0; i < sums.Length; i++)
            {
                sums[i] += density * cell.Volume(point) * levers[i];
            }
        }
    }
}
