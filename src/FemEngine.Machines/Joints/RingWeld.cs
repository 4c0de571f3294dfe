using FemEngine.Machines.Worksheets;

namespace FemEngine.Machines.Joints;

/// <summary>A fillet weld all round a tube or a shaft, where it meets a plate.</summary>
public sealed record RingWeld : Sheet
{
    /// <summary>Of the tube's outside, in mm.</summary>
    [Input("d", "mm")]
    public required double DiameterMm { get; init; }

    /// <summary>The weld's allowable shear stress, in MPa.</summary>
    [Input("taua", "MPa")]
    public required double AllowableStressMPa { get; init; }

    /// <summary>About the tube's axis, in N*m.</summary>
    [Input("T", "N*m", Least = 0)]
    public double TorqueNm { get; init; }

    /// <summary>At the weld, in N*m.</summary>
    [Input("M", "N*m", Least = 0)]
    public double BendingMomentNm { get; init; }

    /// <summary>Along the tube's axis, either way, in N.</summary>
    [Input("F", "N", Least = 0)]
    public double AxialForceN { get; init; }

    /// <summary>Of the fillet, in mm; none to find it and check nothing.</summary>
    [Input("k", "mm", From = 3)]
    public double? LegMm { get; init; }

    private protected override string Method =>
        "The weld is a thin ring whose throat is 0.7 of its leg, and its stresses add as vectors, as in Ruban " +
        "(2020). It is not a check to any welding code.";

    private protected override string Range =>
        "Steady loads, and a leg from 3 mm to a fifth of the diameter. A force across the tube counts only by its " +
        "moment. Fatigue and the tube's own wall are not checked.";

    private protected override void Fill(Worksheet sheet)
    {
        sheet.RefuseIf(TorqueNm + BendingMomentNm + AxialForceN == 0, "torque",
            "there is no load; give torque, bending_moment or axial_force");
        double d = DiameterMm;
        double round = sheet.Add("shear flow", "qt = 2000 T/(pi d^2)", 2000 * TorqueNm / (Math.PI * d * d), "N/mm");
        double along = sheet.Add("axial flow", "qa = (4000 M + F d)/(pi d^2)",
            (4000 * BendingMomentNm + AxialForceN * d) / (Math.PI * d * d), "N/mm");
        double flow = sheet.Add("resultant flow", "q = sqrt(qt^2 + qa^2)", double.Hypot(round, along), "N/mm");
        double least = sheet.Add("least leg", "kmin = q/(0.7 taua)", flow / (0.7 * AllowableStressMPa), "mm");
        sheet.Expect("leg", LegMm ?? least, 0, d / 5, "mm");
        if (LegMm is { } leg)
        {
            double stress = sheet.Add("throat stress", "tau = q/(0.7 k)", flow / (0.7 * leg), "MPa");
            sheet.AtMost("throat stress", stress, AllowableStressMPa, "MPa");
        }
    }
}
