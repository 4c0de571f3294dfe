using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Results;
using FemEngine.Machines.Materials;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Machines.Cycloid.Swept;

/// <summary>
/// Each part's peak stress: Hertz's under the contacts that are narrower than the cells, and the mesh's elsewhere.
/// </summary>
internal sealed class SweptStresses(
    StagePose pose, SweptMesh mesh, SweptSizes sizes, StressField solid, IReadOnlyDictionary<Seat, ContactLoad> loads)
{
    // The mesh's stress means nothing within this many cells of a contact that it does not span.
    private const double BlindCells = 3;

    // Where a bond meets a bushing's free end the stress is infinite. Peaks are not sought within this
    // share of the wall from there.
    private const double BondEndZone = 0.4;

    public IEnumerable<PartStress> Parts => Enumerable.Range(0, mesh.Section.Parts.Count)
        .Where(block => solid.Blocks[block].Section is not null)
        .GroupBy(block => mesh.Section.Parts[block].Kind)
        .Select(blocks => Worst([.. blocks]));

    /// <summary>
    /// The greatest von Mises stress under a line contact, for a unit peak pressure. At a depth of d half-widths the
    /// stresses are 1/s and (1 + 2 d^2)/s - 2d, with s = sqrt(1 + d^2), and nu times their sum along the line.
    /// </summary>
    public static double HertzVonMises(double poissonsRatio) => Enumerable.Range(0, 101).Max(step =>
    {
        (double d, double s) = (step / 100.0, double.Hypot(1, step / 100.0));
        (double normal, double across) = (1 / s, (1 + 2 * d * d) / s - 2 * d);
        return new SymmetricTensor(normal, across, poissonsRatio * (normal + across), 0).VonMises;
    });

    private PartStress Worst(int[] blocks)
    {
        StagePart part = mesh.Section.Parts[blocks[0]];
        PartMaterial material = SweptModel.MaterialOf(part);
        Seat[] own = [.. pose.Seats.Where(seat => part.Seat is null
            || (part.Seat.Kind == seat.Kind && part.IsBushing == seat.Shaft.Bushing is not null))];
        Seat[] narrow = Array.FindAll(own, seat => loads[seat] is { Force: > 0, Along.IsByHertz: true });
        (Point2 Centre, double Radius)[] blind =
        [
            .. narrow.Select(seat => (seat.Touch, BlindCells * sizes.At(seat))),
            .. blocks.SelectMany(block => mesh.Section.Parts[block].Seat?.SupportEnds ?? [])
                .Select(end => (end, StageSolution.SupportEndZone * pose.Stage.Ring.Pin.Radius)),
        ];
        var peak = new StressPeak(
            mesh.Mesh,
            Array.ConvertAll(blocks, block => solid.Blocks[block]),
            point => Array.TrueForAll(blind, zone => zone.Centre.DistanceTo(point.InPlane) > zone.Radius)
                && !(part.IsBushing && Array.Exists(own, seat => IsAtBondEnd(seat, point))),
            noise: 1e-9 * loads.Values.Max(load => load.PeakPressure));
        var meshed = new PartStress(part.Kind, material, peak.VonMises, peak.Location.InPlane,
            peak.VonMises == 0 ? "unloaded" : $"near {Nearest(peak.Location).Name}", peak.Strain, peak.RelativeError)
        { Z = peak.Location.Z };
        return narrow.Select(seat => UnderContact(seat, meshed)).Prepend(meshed).MaxBy(at => at.PeakVonMises)!;
    }

    private bool IsAtBondEnd(Seat seat, Point3 point)
    {
        double[] heights = loads[seat].Along!.Heights;
        double fromFace = Math.Min(Math.Abs(point.Z - heights[0]), Math.Abs(point.Z - heights[^1]));
        return double.Hypot(fromFace, point.InPlane.DistanceTo(seat.Centre) - seat.Shaft.Radius)
            < BondEndZone * (seat.Shaft.ContactRadius - seat.Shaft.Radius);
    }

    private PartStress UnderContact(Seat seat, PartStress meshed)
    {
        (ContactLoad load, PartMaterial material) = (loads[seat], meshed.Material);
        double stress = HertzVonMises(material.PoissonsRatio) * load.PeakPressure;
        return meshed with
        {
            PeakVonMises = stress,
            Location = seat.Touch,
            Z = load.Along!.Heights[Array.IndexOf(load.Along.Pressures, load.PeakPressure)],
            Where = $"at {seat.Name}, by Hertz",
            PeakStrain = Math.Max(meshed.PeakStrain, stress / material.YoungsModulus),
            StressError = Unevenness(load.Along.Pressures),
        };
    }

    // Hertz takes the load as even along the line, so his stress is doubted by as much as the pressure changes in
    // one layer beside its peak.
    private static double Unevenness(double[] pressures)
    {
        int top = Array.IndexOf(pressures, pressures.Max());
        return 1 - pressures[Math.Max(top - 1, 0)..Math.Min(top + 2, pressures.Length)].Min() / pressures[top];
    }

    private Seat Nearest(Point3 point) => pose.Seats.MinBy(seat =>
        Math.Abs(point.InPlane.DistanceTo(seat.Centre) - seat.Shaft.ContactRadius)
        + Math.Abs(point.Z - loads[seat].Along!.Heights.Average()))!;
}
