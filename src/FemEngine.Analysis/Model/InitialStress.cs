using FemEngine.Analysis.Materials;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Analysis.Model;

/// <summary>The stress, in global axes, at one integration point before anything moves.</summary>
/// <param name="point">Counted from 0, in Abaqus's order.</param>
internal delegate SymmetricTensor InitialStress(CellId cell, int point, Point3 position);
