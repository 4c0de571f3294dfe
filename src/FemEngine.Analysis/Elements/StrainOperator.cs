using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Analysis.Elements;

/// <summary>
/// How a cell's strain at each integration point follows from its modes: first its nodes' displacements, then any
/// internal modes. This is the one place where the formulations differ. For one thread.
/// </summary>
internal sealed class StrainOperator
{
    private readonly ElementType type;
    private readonly ElementRules rules;
    private readonly CellValues? centre;
    private readonly Point3[] gradients;
    private readonly double[] hoops;
    private readonly Point3[] positions;
    private readonly double[] volumes;

    public StrainOperator(Mesh mesh, int block, Section section)
    {
        (type, rules) = (section.Element, ElementRules.Of(section.Element));
        Values = new CellValues(mesh, block, section, rules.Volume);
        bool hasInternalModes = type.Formulation == Formulation.Incompatible;
        centre = hasInternalModes ? new CellValues(mesh, block, section, Interpolation.Of(type.Shape).Rule(1)) : null;
        ModeCount = type.Shape.NodeCount + (hasInternalModes ? type.Shape.Dimension : 0);
        (positions, volumes) = (new Point3[rules.Stress.Count], new double[rules.Stress.Count]);
        (gradients, hoops) = (new Point3[PointCount * ModeCount], new double[PointCount * ModeCount]);
    }

    public CellValues Values { get; }

    public int ModeCount { get; }

    public int PointCount => volumes.Length;

    public ReadOnlySpan<Point3> Gradients(int point) => gradients.AsSpan(point * ModeCount, ModeCount);

    /// <summary>The hoop strain for each unit of a mode's radial displacement; 0 unless the cell is a ring.</summary>
    public ReadOnlySpan<double> Hoops(int point) => hoops.AsSpan(point * ModeCount, ModeCount);

    public Point3 Position(int point) => positions[point];

    public double Volume(int point) => volumes[point];

    public void MoveTo(int cell)
    {
        Values.MoveTo(cell);
        if (rules.AveragesStrain)
        {
            Average();
            return;
        }

        for (int point = 0; point < PointCount; point++)
        {
            (positions[point], volumes[point]) = (Values.Position(point), Values.Volume(point));
            Values.Gradients(point).CopyTo(gradients.AsSpan(point * ModeCount));
            for (int node = 0; type.Idealisation == Idealisation.Axisymmetric && node < Values.NodeCount; node++)
            {
                hoops[point * ModeCount + node] = Hoop(point, node);
            }
        }

        if (centre is not null)
        {
            centre.MoveTo(cell);
            AddInternalModes(centre);
        }
    }

    /// <summary>Its columns are the displacement's derivatives by x, y and z; a ring's zz is its hoop strain.</summary>
    public Axes DisplacementGradient(int point, ReadOnlySpan<Point3> amplitudes)
    {
        ReadOnlySpan<Point3> slopes = Gradients(point);
        (Point3 byX, Point3 byY, Point3 byZ, double hoop) = (default, default, default, 0);
        for (int mode = 0; mode < slopes.Length; mode++)
        {
            byX += slopes[mode].X * amplitudes[mode];
            byY += slopes[mode].Y * amplitudes[mode];
            byZ += slopes[mode].Z * amplitudes[mode];
            hoop += hoops[point * ModeCount + mode] * amplitudes[mode].X;
        }

        return new Axes(byX, byY, byZ with { Z = byZ.Z + hoop });
    }

    /// <summary>Adds the forces on the modes from the stress at a point.</summary>
    public void AddForces(int point, in SymmetricTensor stress, Span<Point3> forces)
    {
        SymmetricTensor weighted = volumes[point] * stress;
        ReadOnlySpan<Point3> slopes = Gradients(point);
        for (int mode = 0; mode < slopes.Length; mode++)
        {
            forces[mode] += weighted.Times(slopes[mode]) + new Point3(weighted.Zz * hoops[point * ModeCount + mode], 0);
        }
    }

    /// <summary>
    /// Carries a point's gradients to the deformed cell, by the deformation gradient's inverse transpose.
    /// </summary>
    public void Convect(int point, Axes deformation)
    {
        Axes inverse = deformation.Inverse;
        for (int i = point * ModeCount; i < (point + 1) * ModeCount; i++)
        {
            gradients[i] = inverse.ToLocal(gradients[i]);
            hoops[i] *= inverse.Z.Z;
        }
    }

    private double Hoop(int point, int node) =>
        type.Idealisation == Idealisation.Axisymmetric ? Values.Values(point)[node] / Values.Position(point).X : 0;

    // The mean gradient, and not the one at the centre, lets a distorted cell pass the patch test.
    private void Average()
    {
        Array.Clear(gradients);
        Array.Clear(hoops);
        (positions[0], volumes[0]) = (default, Enumerable.Range(0, Values.PointCount).Sum(Values.Volume));
        for (int point = 0; point < Values.PointCount; point++)
        {
            double share = Values.Volume(point) / volumes[0];
            positions[0] += Values.Position(point) / Values.PointCount;
            for (int node = 0; node < ModeCount; node++)
            {
                gradients[node] += share * Values.Gradients(point)[node];
                hoops[node] += share * Hoop(point, node);
            }
        }
    }

    // Wilson's modes 1 - s^2 along each reference axis s, mapped at the centre as Taylor does, so that they average to
    // zero and a uniform stress does no work on them.
    private void AddInternalModes(CellValues atCentre)
    {
        ReadOnlySpan<Point3> corners = Interpolation.Of(type.Shape).ReferenceNodes;
        for (int axis = 0; axis < type.Shape.Dimension; axis++)
        {
            Point3 alongAxis = default;
            for (int node = 0; node < corners.Length; node++)
            {
                alongAxis += corners[node][axis] * atCentre.Gradients(0)[node];
            }

            for (int point = 0; point < PointCount; point++)
            {
                double ratio = atCentre.Volume(0) / (PointCount * volumes[point]);
                gradients[point * ModeCount + corners.Length + axis] =
                    -2 * rules.Stress.Points[point][axis] * ratio * alongAxis;
            }
        }
    }
}
