using FemEngine.Analysis.FiniteDifference;
using FemEngine.Analysis.Results;
using FemEngine.Meshing.Geometry;
using static FemEngine.Machines.Wording;

namespace FemEngine.Machines.Seals;

/// <summary>Finds what keeps a seal from being solved.</summary>
internal sealed class SealLimits(SealDesign design)
{
    public const int MostNodes = 5_000_000, MostGrooves = 500;

    private const int LeastCells = 2;
    private const double MostUpdates = 1e11;

    // Of any size to the section's greatest.
    private const double LeastShare = 1e-5;

    private SealRing Ring => design.Ring;

    private double LeastSize => LeastShare * Math.Max(design.Width, design.Height);

    public static List<DesignFault> Of(SealDesign design) => new SealLimits(design).Faults();

    private static string Length(double length) => $"{Coordinate(length)} mm";

    private static string Span(double from, double to) => $"r = {Coordinate(from)} to {Length(to)}";

    private List<DesignFault> Faults()
    {
        List<DesignFault> faults = [.. Sections()];
        faults.AddRange(faults.Count > 0 ? [] : Grooves());
        if (faults.Count == 0)
        {
            ConductionProblem problem = SealOutline.Of(design);
            faults.AddRange([.. Heat(problem), .. Grid(new SealGrid(design, problem)), .. Places(problem)]);
        }

        return [.. faults.DistinctBy(fault => fault.Key)];
    }

    private IEnumerable<DesignFault> Sections()
    {
        foreach ((SealRing ring, string key) in design.Rings.Zip(["section", "mate"]))
        {
            if (Math.Min(ring.Radial, ring.Axial) < Math.Max(LeastSize, LeastShare * ring.InnerRadius))
            {
                yield return new(key, $"{Length(ring.Radial)} by {Length(ring.Axial)} is too thin for a grid beside "
                    + "the seal's other sizes, of which each side must be a hundred-thousandth; check the units");
            }
        }

        if (design.Grooves.Count > MostGrooves)
        {
            yield return new(design.Grooves[^1].Key ?? "grooves", $"there may be at most {MostGrooves} grooves");
        }

        if (!design.IsAxisymmetric && (design.Service is not null || design.Distortion is not null))
        {
            yield return new(design.Service is null ? "distortion" : "service", "this needs a ring with a radius; "
                + "give section.inner_radius, and leave out 'model: plane'");
        }
    }

    private string KeyOf(int groove, string key) => $"{design.Grooves[groove].Key ?? $"grooves.{groove}"}.{key}";

    private IEnumerable<DesignFault> Grooves()
    {
        Groove? last = null;
        foreach ((int index, Groove groove) in design.Grooves.Index().OrderBy(each => each.Item.At))
        {
            string span = Span(groove.At, groove.End);
            if (groove.At < Ring.InnerRadius - design.Resolution / 2
                || groove.End > Ring.OuterRadius + design.Resolution / 2)
            {
                yield return new(KeyOf(index, "at"), $"the groove at {span} is outside the ring, which runs from "
                    + $"{Span(Ring.InnerRadius, Ring.OuterRadius)}; move it or make it narrower");
            }
            else if (last is not null && groove.At < last.End + LeastSize)
            {
                yield return new(KeyOf(index, "at"), $"the groove at {span} "
                    + $"{(groove.At < last.End - design.Resolution ? "overlaps" : "touches")} the one at "
                    + $"{Span(last.At, last.End)}; leave a land between them");
            }

            if (groove.Depth > Ring.Axial - LeastSize)
            {
                yield return new(KeyOf(index, "depth"), $"a groove {Length(groove.Depth)} deep reaches outside the "
                    + $"ring, which is {Length(Ring.Axial)} thick; make it shallower");
            }
            else if (groove.LeastSize < LeastSize)
            {
                yield return new(KeyOf(index, groove.Depth < groove.Opening ? "depth" : "opening"), "this is too small "
                    + $"for a grid on this ring; it must be at least {Millimetres(LeastSize)}");
            }

            if (groove.Floor > groove.Opening)
            {
                yield return new(KeyOf(index, "floor"), "the floor is wider than the opening; an undercut groove is "
                    + "not supported");
            }

            last = last?.End > groove.End ? last : groove;
        }
    }

    private IEnumerable<DesignFault> Heat(ConductionProblem problem)
    {
        if (!problem.Regions[0].Walls.Any(wall => wall.Name == SealOutline.Face))
        {
            yield return design.Mate is null
                ? new(KeyOf(0, "opening"), "the groove leaves nothing of the face; make it narrower")
                : new("mate", "the mate touches no land of the ring; check its inner_radius and its radial size");
        }

        if (!problem.HasSink)
        {
            yield return new("boundaries", "the heat has nowhere to go, so there is no steady temperature; add "
                + "'corner_temperatures' or a 'fluid', or give a side a temperature or a convection");
        }

        if (Ring.Material is null && (Ring.HeatSource != 0 || design.Distortion is not null
            || problem.Walls.Any(wall => wall.Condition is GivenFlux or GivenConvection)))
        {
            yield return new("section", "the ring needs a 'material' for any flux, convection, friction, heat source "
                + "or distortion; name one");
        }
    }

    private IEnumerable<DesignFault> Grid(SealGrid grid)
    {
        IEnumerable<(string What, double Size, double Spacing)> features = design.Rings
            .SelectMany(ring => new[]
            {
                ("a ring's width", ring.Radial, grid.RadialSpacing),
                ("a ring's thickness", ring.Axial, grid.AxialSpacing),
            })
            .Concat(design.Grooves.SelectMany(groove => new[]
            {
                ("a groove's opening", groove.Opening, grid.RadialSpacing),
                ("a groove's depth", groove.Depth, grid.AxialSpacing),
            }));
        (string what, double size, double spacing) = features.MinBy(feature => feature.Size / feature.Spacing);
        if (size < LeastCells * spacing * (1 - GridAxis.Resolution))
        {
            yield return new("grid", $"a spacing of {Length(spacing)} is too coarse for {what} of {Length(size)}; "
                + $"it must be at most {Length(size / LeastCells)}, so try about {Millimetres(size / 20)}");
        }

        if (grid.MostNodes > MostNodes)
        {
            yield return new("grid", $"spacings of {Length(grid.RadialSpacing)} along r and "
                + $"{Length(grid.AxialSpacing)} along z make {Warning.Figure(grid.MostNodes / 1e6, 3)} million nodes, "
                + $"and the limit is {MostNodes / 1_000_000} million; raise radial_spacing or axial_spacing, or give "
                + "an axial_growth");
        }
        else if (grid.MostNodes * design.Liebmann?.MostSweeps > MostUpdates)
        {
            yield return new("liebmann.max_sweeps",
                $"on this grid there may be at most {Math.Floor(MostUpdates / grid.MostNodes)} sweeps");
        }
    }

    private string Whereabouts(Point2 point)
    {
        double margin = design.Resolution;
        return design.Grooves.FirstOrDefault(groove => point.X >= groove.At - margin && point.X <= groove.End + margin
            && point.Y > 0 && point.Y <= Ring.Axial + margin) is { } around
            ? $"inside the groove at {Span(around.At, around.End)}, where there is no material; move it"
            : $"outside the seal; the ring runs from {Span(Ring.InnerRadius, Ring.OuterRadius)}, and from z = 0 to "
                + Length(Ring.Axial);
    }

    private IEnumerable<DesignFault> Places(ConductionProblem problem)
    {
        foreach ((int index, Point2 point) in design.Probes.Select(probe => probe.At).Index())
        {
            if (!problem.Regions.Any(region => region.Contains(point, design.Resolution / 2)))
            {
                yield return new($"probes.{index}", $"{SealDesign.Describe(point)} is {Whereabouts(point)}");
            }
        }

        foreach ((int index, double z) in design.Profiles.Index())
        {
            if (z < 0 || z > design.Height * (1 + GridAxis.Resolution))
            {
                yield return new($"profiles.{index}",
                    $"z = {Length(z)} is outside the seal, which runs from z = 0 to {Length(design.Height)}");
            }
        }
    }
}
