namespace FemEngine.Machines.Linkages;

/// <summary>
/// Every constraint of a linkage: those of the pins, the slides, the gears and the inputs, in that order.
/// </summary>
internal sealed class ConstraintSet
{
    public ConstraintSet(Linkage linkage)
    {
        Joints = [.. linkage.Pins, .. linkage.Slides, .. linkage.Gears];
        (Joint Joint, Constraint Row)[] held =
            [.. Joints.SelectMany(joint => joint.Constraints(linkage).Select(row => (joint, row)))];
        Owners = [.. held.Select(row => row.Joint)];
        Rows = [.. held.Select(row => row.Row), .. linkage.Inputs.Select(input => input.Constraint)];
    }

    public Joint[] Joints { get; }

    public Constraint[] Rows { get; }

    /// <summary>The joint of each row before the inputs'.</summary>
    public Joint[] Owners { get; }

    public int FirstInput => Owners.Length;

    public int FirstRowOf(Joint joint) => Array.IndexOf(Owners, joint);
}
