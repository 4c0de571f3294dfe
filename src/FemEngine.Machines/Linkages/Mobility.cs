using static FemEngine.Machines.Linkages.Words;

namespace FemEngine.Machines.Linkages;

/// <summary>Finds the joints that are redundant and the links that are left free.</summary>
internal static class Mobility
{
    public static List<DesignFault> Faults(Linkage linkage, ConstraintSet constraints, Pose pose)
    {
        var held = new RowSpace(pose);
        int[] redundant =
            [.. Enumerable.Range(0, constraints.Rows.Length).Where(row => !held.Add(constraints.Rows[row]))];
        List<DesignFault> faults =
        [
            .. redundant.Select(row => row < constraints.FirstInput
                ? Redundant(linkage, constraints.Owners[row])
                : Held(linkage, row - constraints.FirstInput)).Distinct(),
        ];
        if (held.Freedoms > 0)
        {
            int[] free = [.. Enumerable.Range(0, linkage.Ground).Where(held.LeavesFree)];
            string[] lone = [.. linkage.Points.Where(ends => ends.Length == 1 && free.Contains(ends[0].Link))
                .Select(ends => ends[0].Name)];
            faults.Add(new DesignFault(KeyOf(free[0]),
                $"{Names(linkage, free)} {(free.Length == 1 ? "is" : "are")} left free to move, in "
                + $"{Count(held.Freedoms, "way")}, while the inputs stand still; add a joint or an input"
                + (lone.Length == 0 ? "" : $", or check the spelling of {Names(lone)}, which no other link has")));
        }

        return faults;
    }

    private static DesignFault Redundant(Linkage linkage, Joint joint) => new(KeyOf(linkage, joint),
        $"the joint '{joint.Name}' of {Names(linkage, joint.Links)} is redundant: other joints already hold what it "
        + "holds, so rigid links cannot tell how the load is shared; " + joint switch
        {
            GearPair => "model one of several planets or parallel meshes",
            Slide => "model a guide with several bearings as one sliding joint",
            _ => "remove a link or a joint that repeats another",
        });

    private static DesignFault Held(Linkage linkage, int input) => new(FormattableString.Invariant($"inputs.{input}"),
        $"'{linkage.Inputs[input].Name}' cannot be driven, since the joints "
        + (input > 0
            ? "and the other inputs already settle its motion; remove this input"
            : "hold it still; remove a joint or add a link"));
}
