using FemEngine.Machines.Worksheets;

namespace FemEngine.Machines.Joints;

/// <summary>The force with which a spring must clamp a ball joint, to keep its rocking torque within a band.</summary>
public sealed record BallJoint : Sheet
{
    /// <summary>In mm.</summary>
    [Input("R", "mm")]
    public required double BallRadiusMm { get; init; }

    /// <summary>The coefficient between the ball and its liners.</summary>
    [Input("f", Most = 1, To = 0.3)]
    public required double Friction { get; init; }

    /// <summary>The least torque that may rock the ball, in N*m.</summary>
    [Input("Mmin", "N*m")]
    public required double LeastTorqueNm { get; init; }

    /// <summary>The greatest that it may take, in N*m.</summary>
    [Input("Mmax", "N*m")]
    public required double GreatestTorqueNm { get; init; }

    /// <summary>What the spring gives, in N; none to check nothing.</summary>
    [Input("F", "N")]
    public double? ClampForceN { get; init; }

    private protected override string Method =>
        "Coulomb friction at the ball's radius on two opposite liners, after Kosiyuk and Kostyuk.";

    private protected override string Range =>
        "Friction to 0.3, and liners that press along the clamp's axis; deep cups wedge, and give more torque. The " +
        "joint's working load is left out.";

    private protected override void Fill(Worksheet sheet)
    {
        sheet.RefuseIf(GreatestTorqueNm < LeastTorqueNm, "greatest_torque", "this is below least_torque; swap the two");
        double arm = 2 * BallRadiusMm * Friction / 1000;
        double least = sheet.Add("least clamp force", "Fmin = 1000 Mmin/(2 R f)", LeastTorqueNm / arm, "N");
        double most = sheet.Add("greatest clamp force", "Fmax = 1000 Mmax/(2 R f)", GreatestTorqueNm / arm, "N");
        if (ClampForceN is { } force)
        {
            sheet.Add("rocking torque", "M = 2 R f F/1000", arm * force, "N*m");
            sheet.AtLeast("least clamp force", force, least, "N");
            sheet.AtMost("greatest clamp force", force, most, "N");
        }
    }
}
