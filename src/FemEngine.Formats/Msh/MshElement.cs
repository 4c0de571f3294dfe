namespace FemEngine.Formats.Msh;

/// <param name="Nodes">Places in the file's list of nodes, in our order.</param>
/// <param name="Entity">The tag of the point, curve, surface or volume that it meshes.</param>
/// <param name="Groups">The tags of its physical groups.</param>
/// <param name="Mark">Where it stands in the file.</param>
internal sealed record MshElement(int Number, MshElementType Type, int[] Nodes, int Entity, List<int> Groups, int Mark);
