using System.Runtime.InteropServices;
using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Model;
using FemEngine.Meshing.Meshes;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Analysis.Procedures;

/// <summary>A cell's matrix on the dofs of its nodes. It stays valid until the next call.</summary>
internal delegate ReadOnlySpan<double> CellMatrix(int cell);

/// <summary>Sums the matrices of cells and springs over the unknowns of one field.</summary>
internal sealed class Assembler(FiniteElementModel model, DofMap dofs)
{
    private IReadOnlyList<Spring> Springs => dofs.Layout.Field == Field.Displacement ? model.Springs : [];

    public SymmetricMatrix EmptyMatrix()
    {
        var cellUnknowns = new CellUnknowns(dofs);
        var starts = new List<int>(model.Mesh.CellCount + 1) { 0 };
        var members =
            new List<int>(dofs.Layout.PerCellNode * model.Mesh.Blocks.Sum(block => block.Connectivity.Length));
        foreach (int block in model.ElasticBlocks)
        {
            CellBlock cells = model.Mesh.Blocks[block];
            foreach (int cell in model.Mesh.Patches().CellsOf(block))
            {
                cellUnknowns.MoveTo(cells.Nodes(cell));
                AddClique();
            }
        }

        foreach (Spring spring in Springs)
        {
            cellUnknowns.MoveToDofs(SpringStates.DofsOf(spring));
            AddClique();
        }

        foreach ((int reference, _) in dofs.TurningParts)
        {
            cellUnknowns.MoveToDofs(Enumerable.Range(dofs.Layout.IndexOf(new Dof(reference, Dof.TurnX)), 3));
            AddClique();
        }

        return SymmetricMatrix.FromCliques(
            dofs.UnknownCount, CollectionsMarshal.AsSpan(starts), CollectionsMarshal.AsSpan(members));

        void AddClique()
        {
            members.AddRange(cellUnknowns.Unknowns);
            starts.Add(members.Count);
        }
    }

    /// <summary>A spring's stretch, as a sum of dofs.</summary>
    public static Term[] Stretch(Spring spring) =>
        [.. spring.Ends.SelectMany(end => DofLayout.Along(3 * end.Node, end.Direction))];

    /// <param name="matricesOf">
    /// Makes a thread's workspace for one block. Cells that share a node are never asked for at the same time.
    /// </param>
    public void AddCells(SymmetricMatrix matrix, Func<int, CellMatrix> matricesOf, ParallelOptions parallel)
    {
        // A cell that follows other nodes' unknowns could meet any other in the matrix, so it waits until the end.
        bool[][] isWaiting = [.. model.Mesh.Blocks.Select(block => new bool[block.CellCount])];
        model.VisitCells(parallel, block => Adder(block, mayWait: true));
        for (int block = 0; block < isWaiting.Length; block++)
        {
            Action<int>? add = null;
            foreach (int cell in model.Mesh.Patches().CellsOf(block))
            {
                if (isWaiting[block][cell])
                {
                    parallel.CancellationToken.ThrowIfCancellationRequested();
                    (add ??= Adder(block, mayWait: false))(cell);
                }
            }
        }

        Action<int> Adder(int block, bool mayWait)
        {
            (CellBlock cells, CellMatrix matrixOf) = (model.Mesh.Blocks[block], matricesOf(block));
            var unknowns = new CellUnknowns(dofs);
            return cell =>
            {
                unknowns.MoveTo(cells.Nodes(cell));
                if (mayWait && !unknowns.AreOwn(cells.Nodes(cell)))
                {
                    isWaiting[block][cell] = true;
                }
                else
                {
                    matrix.AddBlock(unknowns.Unknowns, unknowns.Reduce(matrixOf(cell)));
                }
            };
        }
    }

    /// <param name="temperatures">By node; none for the initial ones.</param>
    public void AddStiffness(SymmetricMatrix stiffness, double[]? temperatures, ParallelOptions parallel)
    {
        AddCells(stiffness, parallel: parallel, matricesOf: block =>
        {
            var solid = new SolidCell(model, block, temperatures);
            return cell =>
            {
                solid.MoveTo(cell);
                return solid.Stiffness();
            };
        });
        AddSprings(stiffness);
    }

    /// <summary>As they are before anything moves.</summary>
    public void AddSprings(SymmetricMatrix stiffness) => Add(stiffness, Springs.Select(spring =>
        DofMatrix.OfProducts(spring.StiffnessAt(0), Stretch(spring))));

    public void Add(SymmetricMatrix matrix, IEnumerable<DofMatrix> parts)
    {
        var unknowns = new CellUnknowns(dofs);
        foreach (DofMatrix part in parts)
        {
            unknowns.MoveToDofs(part.Dofs);
            matrix.AddBlock(unknowns.Unknowns, unknowns.Reduce(part.Entries));
        }
    }

    /// <summary>Puts a spring on each of some unknowns, as stiff as the model is there.</summary>
    /// <returns>The mean of the diagonal, if there are any anchors.</returns>
    public static double Anchor(SymmetricMatrix stiffness, IReadOnlyList<int> anchors)
    {
        double typical = 0;
        for (int row = 0; row < stiffness.Size && anchors.Count > 0; row++)
        {
            typical += stiffness.Diagonal(row) / stiffness.Size;
        }

        foreach (int anchor in anchors)
        {
            // A rigid part that touches no elastic cell has no stiffness of its own to match.
            double own = stiffness.Diagonal(anchor);
            stiffness.AddBlock([anchor], [own > 1e-9 * typical ? own : typical > 0 ? typical : 1]);
        }

        return typical;
    }
}
