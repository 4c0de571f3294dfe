using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Results;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Formats.Dat;

/// <summary>One of CalculiX's nodal variables in a frame: a scalar, or a vector in global axes.</summary>
internal sealed record NodeValues(double[] Values, int Width)
{
    /// <summary>None if the frame does not have it.</summary>
    public static NodeValues? Of(FiniteElementModel model, Frame frame, string variable) => variable switch
    {
        "U" when frame.Deformation is { } deformation => new(deformation.Displacements, 3),
        "RF" when frame.Equilibrium is { } equilibrium => new(equilibrium.NodalForces, 3),
        "NT" when frame.Heat is { } heat => new(heat.Temperatures, 1),
        "NT" when (frame.Deformation?.Temperatures ?? model.InitialTemperatures) is { } known => new(known, 1),
        "RFL" when frame.Heat is { } heat => new(heat.NodalFlows, 1),
        _ => null,
    };

    /// <summary>CalculiX solves a 2-degree slice of an axisymmetric model, and prints sums for it alone.</summary>
    public static double Slice(FiniteElementModel model) =>
        model.Sections.Any(section => section?.Element.Idealisation == Idealisation.Axisymmetric) ? 1.0 / 180 : 1;

    /// <summary>A scalar is in x.</summary>
    public Point3 At(int node) => Width == 3 ? Point3.Read(Values, node) : new(Values[node], 0);

    /// <summary>A node's own axes, if it has any and these values are vectors.</summary>
    public Axes? AxesAt(FiniteElementModel model, int node) =>
        Width == 3 ? model.NodeSystems.GetValueOrDefault(node)?.At(model.Mesh.Location(node)) : null;
}
