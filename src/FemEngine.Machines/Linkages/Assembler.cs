using FemEngine.Meshing.Geometry;
using static FemEngine.Machines.Linkages.Words;

namespace FemEngine.Machines.Linkages;

/// <summary>A linkage put together at its start, unless there are faults.</summary>
/// <param name="IsAtDeadPoint">Whether the inputs fail to settle the motion just there.</param>
internal sealed record AssembledLinkage(
    Linkage Linkage, double[] Coordinates, bool IsAtDeadPoint, List<DesignFault> Faults);

/// <summary>Finds the starting pose. Where there are several and the hints do not choose, it does not either.</summary>
internal sealed class Assembler(Linkage linkage)
{
    private readonly ConstraintSet constraints = new(linkage);
    private readonly AssemblySearch search = new(linkage);
    private readonly List<DesignFault> faults = [];
    private readonly Dictionary<int, double> setAngles = [];

    public AssembledLinkage Assemble()
    {
        Pose anywhere = search.Scattered();
        (List<Pose> closed, Pose tightest) = search.Find(Goals(anywhere));
        Pose? pose = closed.FirstOrDefault();
        List<DesignFault> inGeneral = Mobility.Faults(linkage, constraints, anywhere);
        List<DesignFault> here = pose is null ? [] : Mobility.Faults(linkage, constraints, pose);
        if (inGeneral.Count > 0)
        {
            faults.AddRange(here.Count > 0 ? here : inGeneral);
        }
        else if (pose is null)
        {
            faults.Add(CannotClose(tightest));
        }
        else if (here.Count == 0 && closed is [_, var rival, ..]
            && search.DistanceFromHints(rival) - search.DistanceFromHints(pose) < 1e-6)
        {
            faults.Add(Undecided(pose, rival));
        }

        return new AssembledLinkage(linkage, WithinOneTurn(pose ?? tightest), here.Count > 0, faults);
    }

    // Gears mesh in any phase, so at the start their constraints give way to the angles of the links that they turn.
    private (Constraint, double)[] Goals(Pose anywhere)
    {
        List<(Constraint Row, double Target)> goals =
        [
            .. constraints.Owners.Zip(constraints.Rows).Where(row => row.First is not GearPair)
            .Select(row => (row.Second, 0.0)),
            .. linkage.Inputs.Select(input => (input.Constraint, input.Start * input.Lever(linkage))),
        ];
        var held = new RowSpace(anywhere);
        goals.ForEach(goal => held.Add(goal.Row));
        foreach (Input input in linkage.Inputs.Where(input => input.Turns))
        {
            setAngles[input.Link] = input.Start;
        }

        foreach (int link in LinksToPhase().Except([linkage.Ground, .. setAngles.Keys]))
        {
            double? given = linkage.Links[link].StartAngle;
            if (held.Add(AngleSum.Of(link)))
            {
                goals.Add((AngleSum.Of(link, setAngles[link] = given ?? 0), 0));
            }
            else if (given is not null)
            {
                faults.Add(
                    new DesignFault($"{KeyOf(link)}.angle", $"the joints settle the angle of {Names(linkage, [link])}; "
                    + "remove this, or move it under 'near' to choose among the ways to assemble the links"));
            }
        }

        return [.. goals];
    }

    // Those with an angle, then plain wheels, whose phase changes nothing, then carriers, then the other gears.
    private IEnumerable<int> LinksToPhase()
    {
        int[] geared = [.. linkage.Gears.SelectMany(gear => gear.Links)];
        return Enumerable.Range(0, linkage.Ground).Where(link => linkage.Links[link].StartAngle is not null)
            .Concat(geared.Where(link => linkage.Links[link].Points.Length == 1))
            .Concat(linkage.Gears.Select(gear => gear.Carrier)).Concat(geared);
    }

    private double[] WithinOneTurn(Pose pose)
    {
        double[] coordinates = [.. pose.Coordinates];
        for (int link = 0; link < linkage.Ground; link++)
        {
            coordinates[3 * link + 2] =
                pose.Size * setAngles.GetValueOrDefault(link, Math.IEEERemainder(pose.Angle(link), Math.Tau));
        }

        return coordinates;
    }

    // Least squares spreads the gap over the joints of the loop that cannot close, and leaves the others shut.
    private DesignFault CannotClose(Pose tightest)
    {
        (Joint Joint, double Gap)[] gaps =
        [
            .. constraints.Joints.Where(joint => joint is not GearPair)
                .Select(joint => (joint, joint.Constraints(linkage).Max(row => Math.Abs(row.Value(tightest))))),
        ];
        Joint[] open = [.. gaps.Where(gap => gap.Gap >= 0.05 * gaps.Max(other => other.Gap)).Select(gap => gap.Joint)];
        int[] links = [.. open.SelectMany(joint => joint.Links).Where(link => link != linkage.Ground).Order()];
        int blamed = links.Except(setAngles.Keys).Concat(links).First();
        return new DesignFault(KeyOf(blamed),
            $"the linkage cannot be assembled with {Where(linkage, i => linkage.Inputs[i].Start)}: "
            + $"{Names(linkage, links)} cannot close the loop through {Names(open.Select(joint => joint.Name))}; "
            + "check their lengths and the ground's points, or start from another position");
    }

    private DesignFault Undecided(Pose pose, Pose rival)
    {
        double Apart(LinkPoint point) => pose.PlaceOf(point).DistanceTo(rival.PlaceOf(point));
        int link = search.FirstDifference(pose, rival)!.Value;
        LinkPoint point = linkage.Links[link].Points.MaxBy(Apart)!;
        string Hint(Pose at) => Apart(point) > 1e-6 * pose.Size
            ? $"{point.Name}: {Place(at.PlaceOf(point))}"
            : $"{linkage.Links[link].Name}: "
                + $"{Figure(double.RadiansToDegrees(Math.IEEERemainder(at.Angle(link), Math.Tau)), 1)} deg";
        return new DesignFault(
            KeyOf(link), $"{Names(linkage, [link])} can be assembled in more than one way; choose with "
            + $"'near: {{{Hint(pose)}}}' or 'near: {{{Hint(rival)}}}'");
    }

    private string Place(Point2 place)
    {
        int decimals = Math.Clamp(3 - (int)Math.Log10(linkage.Size), 0, 12);
        return $"[{Figure(place.X, decimals)} mm, {Figure(place.Y, decimals)} mm]";
    }
}
