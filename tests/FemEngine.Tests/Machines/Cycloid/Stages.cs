using FemEngine.Machines.Cycloid;
using FemEngine.Machines.Materials;

namespace FemEngine.Tests.Machines.Cycloid;

/// <summary>
/// Stages for the tests, given by radii, with steel disks and ring pins and bushings on rigid shafts.
/// </summary>
internal static class Stages
{
    public static PartMaterial Steel { get; } = new("steel", 210_000, 0.3, 650);

    public static PartMaterial Polymer { get; } = new("polymer", 2700, 0.4, 70);

    public static CycloidStage Example { get; } = Make((22, 58.38, 5), (1.92, 12), (8, 36, 5, 6.5), (18, 20), Polymer);

    public static CycloidStage Make(
        (int Count, double Circle, double Pin) ring,
        (double Eccentricity, double Width) disk,
        (int Count, double Circle, double Pin, double Bushing) output,
        (double Journal, double Bushing) eccentric,
        PartMaterial bushings) => new(
            new PinCircle(ring.Count, ring.Circle, new Shaft(ring.Pin, Steel)),
            new Disk(disk.Eccentricity, disk.Width, Steel),
            new PinCircle(
                output.Count, output.Circle, new Shaft(output.Pin, PartMaterial.Rigid, new(output.Bushing, bushings))),
            new Shaft(eccentric.Journal, PartMaterial.Rigid, new(eccentric.Bushing, bushings)),
            new StageLoad(85_000, 0));

    public static CycloidStage Loaded(this CycloidStage stage, double newtonMetres, double crankDegrees = 0) =>
        stage with { Load = new StageLoad(1000 * newtonMetres, double.DegreesToRadians(crankDegrees)) };

    public static CycloidResult Run(this CycloidStage stage, int threads = 1) =>
        CycloidAnalysis.Run(stage, new ParallelOptions { MaxDegreeOfParallelism = threads });

    public static string[] Codes(this CycloidResult result) =>
        [.. result.Warnings.Select(warning => warning.Code).Distinct()];
}
