using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Results;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Formats.Dat;

/// <summary>One of CalculiX's element variables at the integration points of a frame, a cell at a time.</summary>
internal sealed class PointValues(FiniteElementModel model, Frame frame, string variable, bool isGlobal)
{
    private const int MostPoints = 27;

    private readonly CellReader?[] readers = new CellReader?[model.Sections.Count];
    private readonly CellValues?[] geometry = new CellValues?[model.Sections.Count];
    private readonly double[] values = new double[6 * MostPoints];

    /// <summary>The values at each point. A tensor's order is xx, yy, zz, xy, yz, zx.</summary>
    public int Width { get; } = variable switch
    {
        "S" or "E" or "ME" => 6,
        "HFL" or "COORD" => 3,
        _ => 1,
    };

    public static bool Has(Frame frame, string variable) => variable switch
    {
        "S" or "E" or "ME" or "ENER" or "ELSE" or "PEEQ" => frame.Deformation is not null,
        "HFL" => frame.Heat is not null,
        _ => variable is "COORD" or "EVOL" or "EMAS",
    };

    /// <summary>The axes that a block's values are in; none for the global ones.</summary>
    public CoordinateSystem? SystemOf(int block) =>
        isGlobal || Width == 1 || variable == "COORD" ? null : model.Sections[block]?.Orientation;

    /// <summary>Valid until the next call. The cell must have a section.</summary>
    public Span<double> At(CellId id) => variable is "HFL" or "COORD" ? Vectors(id) : Mechanical(id);

    private Span<double> Vectors(CellId id)
    {
        Section section = model.Sections[id.Block]!;
        CellValues cell =
            geometry[id.Block] ??= new(model.Mesh, id.Block, section, ElementRules.Of(section.Element).Stress);
        cell.MoveTo(id.Cell);
        Point3[]? fluxes = variable == "HFL" ? frame.Heat!.FluxAt(id) : null;
        values.AsSpan().Clear();
        for (int point = 0; point < cell.PointCount; point++)
        {
            Point3 vector = fluxes?[point] ?? cell.Position(point);
            (SystemOf(id.Block)?.At(cell.Position(point)).ToLocal(vector) ?? vector).AddTo(values, point);
        }

        return values.AsSpan(0, Width * cell.PointCount);
    }

    private Span<double> Mechanical(CellId id)
    {
        ReadOnlySpan<PointState> states = (readers[id.Block] ??= frame.Deformation!.Reader(id.Block)).At(id.Cell);
        CoordinateSystem? system = SystemOf(id.Block);
        for (int point = 0; point < states.Length; point++)
        {
            ref readonly PointState state = ref states[point];
            if (Width == 1)
            {
                double density = variable == "PEEQ" ? state.PlasticStrain : state.EnergyDensity;
                values[point] = variable == "ELSE" ? density * state.Volume : density;
                continue;
            }

            SymmetricTensor tensor =
                variable switch { "S" => state.Stress, "E" => state.Strain, _ => state.MechanicalStrain };
            (system?.At(state.Position).ToLocal(tensor) ?? tensor).CopyTo(values.AsSpan(6 * point));
        }

        return values.AsSpan(0, Width * states.Length);
    }
}
