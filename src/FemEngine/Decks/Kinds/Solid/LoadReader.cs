using FemEngine.Decks.Syntax;
using FemEngine.Decks.Units;
using FemEngine.Machines.Solids.Design;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Decks.Kinds.Solid;

/// <summary>Reads the items of <c>loads</c>.</summary>
/// <param name="dimension">0 if an error has left it unknown.</param>
internal sealed class LoadReader(SolidDesign design, int dimension)
{
    private static readonly Dictionary<string, string[]> Companions = new()
    {
        ["pressure"] = ["at"],
        ["force"] = ["at"],
        ["traction"] = ["at"],
        ["torque"] = ["at"],
        ["gravity"] = [],
        ["rotation"] = ["axis", "centre"],
        ["temperature"] = ["stress_free", "gradient"],
    };

    private bool IsAxisymmetric => design.Form == SolidForm.Axisymmetric;

    /// <summary>None after an error.</summary>
    public SolidLoad? Read(DeckValue item) =>
        item.OfKind(Companions) is var (section, key, value) ? Load(item, section, key, value) : null;

    private SolidLoad Load(DeckValue item, DeckSection section, string key, DeckValue value) => key switch
    {
        "pressure" => new PressureLoad(item.Path, At(section), value.Quantity(Dimensions.Stress)),
        "force" => new ForceLoad(
            item.Path, At(section), AlongAxis(value, Dimensions.Force, "; for a radial load use a pressure")),
        "traction" => new TractionLoad(item.Path, At(section), value.Vector(Dimensions.Stress, dimension)),
        "torque" => new TorqueLoad(item.Path, At(section), Torque(value)),
        "gravity" => new GravityLoad(item.Path, AlongAxis(value, Dimensions.Acceleration, "")),
        "rotation" => Rotation(item, section, value),
        _ => Temperature(item, section, value),
    };

    private Selector At(DeckSection section) => SelectorReader.Read(section.Required("at"), design, dimension);

    private Point3 AlongAxis(DeckValue value, Dimension quantity, string advice)
    {
        Point3 vector = value.Vector(quantity, dimension);
        if (IsAxisymmetric && Math.Abs(vector.X) > 0)
        {
            value.Report($"in an axisymmetric model this can act only along y, the axis{advice}");
        }

        return vector;
    }

    private Point3 Torque(DeckValue value)
    {
        if (IsAxisymmetric)
        {
            value.Report("an axisymmetric model cannot twist; write 'model: revolved'");
            return default;
        }

        return dimension == 3 || (dimension == 0 && value.Node is not ScalarNode)
            ? value.Vector(Dimensions.Torque, 3)
            : new Point3(0, 0, value.Quantity(Dimensions.Torque));
    }

    private RotationLoad Rotation(DeckValue item, DeckSection section, DeckValue speed)
    {
        section.RefuseIf(IsAxisymmetric, "an axisymmetric model spins about y; remove this", "axis", "centre");
        Point3 axis = section.Optional("axis")?.Choice("x", "y", "z") is [var letter]
            ? Point3.Axis(letter - 'x')
            : design.Axis;
        return new RotationLoad(
            item.Path, speed.Quantity(Dimensions.Speed), axis, section.Optional("centre")?.Point(dimension) ?? default);
    }

    private TemperatureLoad Temperature(DeckValue item, DeckSection section, DeckValue value)
    {
        bool isSolved = value.IsWord("solved");
        section.RefuseIf(isSolved, "a solved temperature has its own gradient; remove this", "gradient");
        return new TemperatureLoad(
            item.Path,
            section.Required("stress_free", "add the temperature at which the parts fit without stress").Temperature(),
            isSolved ? null : value.Temperature(),
            section.Optional("gradient")?.Vector(Dimensions.Gradient, dimension) ?? default);
    }
}
