using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Model;

namespace FemEngine.Analysis.Results;

/// <param name="Mass">At the initial temperatures; none if a material has no density.</param>
internal sealed record MassProperties(double Volume, double? Mass)
{
    public static MassProperties Of(FiniteElementModel model)
    {
        bool hasDensities = model.ElasticBlocks.All(block => model.Sections[block]!.Material.Density is not null);
        (double volume, double mass) = (0, 0);
        foreach (int block in model.ElasticBlocks)
        {
            Section section = model.Sections[block]!;
            CellValues values = model.VolumeValues(block);
            for (int cell = 0; cell < model.Mesh.Blocks[block].CellCount; cell++)
            {
                values.MoveTo(cell);
                for (int point = 0; point < values.PointCount; point++)
                {
                    volume += values.Volume(point);
                    mass += hasDensities
                        ? values.Volume(point) * section.DensityAt(values, point, model.InitialTemperatures)
                        : 0;
                }
            }
        }

        return new MassProperties(volume, hasDensities ? mass : null);
    }
}
