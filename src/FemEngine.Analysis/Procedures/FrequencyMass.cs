using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Model;
using FemEngine.Meshing.Geometry;
using FemEngine.Numerics;
using FemEngine.Numerics.Dense;

namespace FemEngine.Analysis.Procedures;

/// <summary>The consistent mass of a model's cells, and how much of it each rigid motion moves.</summary>
internal static class FrequencyMass
{
    /// <summary>Density is taken at the initial temperatures, since warming changes no mass.</summary>
    public static CellMatrix OfCells(FiniteElementModel model, int block)
    {
        Section section = model.Sections[block]!;
        CellValues values = model.VolumeValues(block);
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
    /// M r on the unknowns and r^T M r, for a unit step r along each axis, then a unit turn about each. As in CalculiX,
    /// r leaves the held dofs still, so the mass at the supports is left out.
    /// </summary>
    public static (double[][] Momenta, double[] TotalMass) OfRigidMotions(
        FiniteElementModel model, DofMap dofs, ParallelOptions parallel)
    {
        var motions = new double[6][];
        Workers.For(motions.Length, parallel, direction => motions[direction] = RigidMotion(model, dofs, direction));
        double[][] momenta = Array.ConvertAll(motions, motion => new double[motion.Length]);
        int dimension = model.Mesh.Dimension;
        model.VisitCells(parallel, block =>
        {
            CellMatrix massOf = OfCells(model, block);
            var ownDofs = new int[dimension * model.Mesh.Blocks[block].Shape.NodeCount];
            var own = new double[ownDofs.Length];
            return cell =>
            {
                ReadOnlySpan<double> mass = massOf(cell);
                ReadOnlySpan<int> nodes = model.Mesh.Blocks[block].Nodes(cell);
                for (int i = 0; i < own.Length; i++)
                {
                    ownDofs[i] = 3 * nodes[i / dimension] + i % dimension;
                }

                for (int motion = 0; motion < motions.Length; motion++)
                {
                    for (int i = 0; i < own.Length; i++)
                    {
                        own[i] = motions[motion][ownDofs[i]];
                    }

                    for (int i = 0; i < own.Length; i++)
                    {
                        momenta[motion][ownDofs[i]] += Vectors.Dot(mass.Slice(i * own.Length, own.Length), own);
                    }
                }
            };
        });
        return ([.. momenta.Select(m => dofs.OnUnknowns(m))], [.. motions.Zip(momenta, (r, m) => Vectors.Dot(r, m))]);
    }

    private static double[] RigidMotion(FiniteElementModel model, DofMap dofs, int direction)
    {
        var motion = new double[dofs.DofCount];
        for (int dof = 0; dof < dofs.Layout.NodalCount; dof++)
        {
            Point3 axis = Point3.Axis(direction % 3);
            Point3 move = direction < Dof.TurnX ? axis : axis.Cross(model.Mesh.Location(dof / 3));
            motion[dof] = dofs.Expansion.Columns(dof).IsEmpty ? 0 : move[dof % 3];
        }

        return motion;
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
