using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Model;
using FemEngine.Meshing.Geometry;
using FemEngine.Numerics.Dense;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Analysis.Procedures;

/// <summary>The consistent mass of a model's cells, and how much of it each rigid motion moves.</summary>
internal static class FrequencyMass
{
    /// <summary>Density is taken at the initial temperatures, since warming changes no mass.</summary>
    public static CellMatrix OfCells(FiniteElementModel model, int block)
    {
        Section section = model.Sections[block]!;
        var values = new CellValues(model.Mesh, block, section, ElementRules.Of(section.Element).Volume);
        if (section.Element.Formulation == Formulation.Incompatible)
        {
            return WithInternalModes(model, block, values);
        }

        var byNode = new double[values.NodeCount * values.NodeCount];
        var byDof = new double[byNode.Length * model.Mesh.Dimension * model.Mesh.Dimension];
        return cell =>
        {
            values.MoveTo(cell);
            Array.Clear(byNode);
            Array.Clear(byDof);
            for (int point = 0; point < values.PointCount; point++)
            {
                double mass = values.Volume(point) * section.DensityAt(values, point, model.InitialTemperatures);
                Nodal.AddProducts(mass, values.Values(point), byNode);
            }

            Nodal.AddToEachDirection(byNode, values.NodeCount, model.Mesh.Dimension, byDof);
            return byDof;
        };
    }

    /// <summary>
    /// M r and r^T M r for a unit step r along each axis, then a unit turn about each. As in CalculiX, r moves the
    /// unknowns alone, so the mass at the supports is left out.
    /// </summary>
    public static (double[][] Momenta, double[] TotalMass) OfRigidMotions(
        FiniteElementModel model, DofMap dofs, SymmetricMatrix mass)
    {
        (double[][] momenta, double[] totals) = (new double[6][], new double[6]);
        var motion = new double[mass.Size];
        for (int direction = 0; direction < momenta.Length; direction++)
        {
            for (int unknown = 0; unknown < motion.Length; unknown++)
            {
                int index = dofs.DofOf(unknown);
                Dof dof = dofs.Layout.DofAt(index);
                motion[unknown] = direction >= Dof.TurnX && dof.Direction < Dof.TurnX
                    ? Point3.Axis(direction - Dof.TurnX).Cross(model.Mesh.Location(dof.Node))[dof.Direction]
                    : dof.Direction == direction ? dofs.Layout.Lever(index) : 0;
            }

            mass.Multiply(motion, momenta[direction] = new double[mass.Size]);
            totals[direction] = Vectors.Dot(motion, momenta[direction]);
        }

        return (momenta, totals);
    }

    // The internal modes 1 - s^2 follow the nodes as they do at rest (Guyan), and carry their share of the mass.
    private static CellMatrix WithInternalModes(FiniteElementModel model, int block, CellValues values)
    {
        (Section section, int dimension) = (model.Sections[block]!, model.Mesh.Dimension);
        var solid = new SolidCell(model, block, null);
        var motion = new double[dimension * values.NodeCount];
        var byDof = new double[motion.Length * motion.Length];
        return cell =>
        {
            values.MoveTo(cell);
            solid.MoveTo(cell);
            double[] response = solid.InternalResponse();
            Array.Clear(byDof);
            foreach ((int point, Point3 at) in ElementRules.Of(section.Element).Volume.Points.Index())
            {
                double mass = values.Volume(point) * section.DensityAt(values, point, model.InitialTemperatures);
                for (int axis = 0; axis < dimension; axis++)
                {
                    for (int dof = 0; dof < motion.Length; dof++)
                    {
                        motion[dof] = dof % dimension == axis ? values.Values(point)[dof / dimension] : 0;
                        for (int mode = 0; mode < dimension; mode++)
                        {
                            motion[dof] +=
                                (1 - at[mode] * at[mode]) * response[(dof * dimension + mode) * dimension + axis];
                        }
                    }

                    Nodal.AddProducts(mass, motion, byDof);
                }
            }

            return byDof;
        };
    }
}
