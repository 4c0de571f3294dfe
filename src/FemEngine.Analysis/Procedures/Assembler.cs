using System.Runtime.InteropServices;
using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Model;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Analysis.Procedures;

/// <summary>Sums the cells' stiffness over the unknowns, and loads and internal forces over the dofs.</summary>
internal sealed class Assembler(StructuralModel model, DofMap dofs)
{
    public SymmetricMatrix EmptyStiffness()
    {
        var cellUnknowns = new CellUnknowns(dofs);
        var starts = new List<int>(model.Mesh.CellCount + 1) { 0 };
        var members = new List<int>(2 * model.Mesh.Blocks.Sum(block => block.Connectivity.Length));
        foreach ((CellBlock block, _) in model.ElasticBlocks)
        {
            for (int cell = 0; cell < block.CellCount; cell++)
            {
                cellUnknowns.MoveTo(block.Nodes(cell));
                members.AddRange(cellUnknowns.Unknowns);
                starts.Add(members.Count);
            }
        }

        return SymmetricMatrix.FromCliques(
            dofs.UnknownCount, CollectionsMarshal.AsSpan(starts), CollectionsMarshal.AsSpan(members));
    }

    public void AddStiffness(SymmetricMatrix stiffness, CancellationToken cancellation)
    {
        var cellUnknowns = new CellUnknowns(dofs);
        foreach ((CellBlock block, PlaneSolid section) in model.ElasticBlocks)
        {
            var values = new CellValues(model.Mesh, block, ReferenceCell.Of(block.Shape).Rule);
            var matrix = new double[4 * values.NodeCount * values.NodeCount];
            for (int cell = 0; cell < block.CellCount; cell++)
            {
                cancellation.ThrowIfCancellationRequested();
                values.MoveTo(cell);
                section.Stiffness(values, matrix);
                cellUnknowns.MoveTo(values.Nodes);
                stiffness.AddBlock(cellUnknowns.Unknowns, cellUnknowns.Reduce(matrix));
            }
        }
    }

    public double[] InternalForces(ReadOnlySpan<double> displacements)
    {
        var forces = new double[dofs.DofCount];
        foreach ((CellBlock block, PlaneSolid section) in model.ElasticBlocks)
        {
            var values = new CellValues(model.Mesh, block, ReferenceCell.Of(block.Shape).Rule);
            for (int cell = 0; cell < block.CellCount; cell++)
            {
                values.MoveTo(cell);
                section.AddInternalForces(values, displacements, forces);
            }
        }

        return forces;
    }

    public double[] Loads()
    {
        var forces = new double[dofs.DofCount];
        foreach (EdgeLoad load in model.Loads)
        {
            foreach (Facet facet in load.Facets)
            {
                AddTraction(new QuadraticEdge(model.Mesh, facet), load.Traction, forces);
            }
        }

        for (int i = 0; i < model.RigidParts.Count; i++)
        {
            (RigidPart part, int first) = (model.RigidParts[i], dofs.FirstDofOf(i));
            (forces[first], forces[first + 1], forces[first + 2]) = (part.Force.X, part.Force.Y, part.Torque);
        }

        return forces;
    }

    private void AddTraction(QuadraticEdge edge, Traction traction, double[] forces)
    {
        double thickness = model.Sections[edge.Block]?.Thickness ?? throw new ModelException(
            $"an edge load lies on {model.Mesh.Blocks[edge.Block].Name}, which is rigid; give its part a force instead");
        QuadratureRule rule = QuadratureRule.Line4;
        for (int point = 0; point < rule.Count; point++)
        {
            double s = rule.Points[point];
            double area = thickness * rule.Weights[point] * edge.Tangent(s).Length;
            Point2 force = area * traction(edge.At(s), edge.OutwardNormal(s));
            for (int i = 0; i < edge.Nodes.Length; i++)
            {
                forces[2 * edge.Nodes[i]] += QuadraticEdge.Shape(i, s) * force.X;
                forces[2 * edge.Nodes[i] + 1] += QuadraticEdge.Shape(i, s) * force.Y;
            }
        }
    }
}
