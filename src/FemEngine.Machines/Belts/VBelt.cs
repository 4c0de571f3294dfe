using FemEngine.Machines.Worksheets;

namespace FemEngine.Machines.Belts;

/// <summary>An open V-belt drive on two pulleys. Diameters are at the belt's pitch line.</summary>
public sealed record VBelt : Sheet
{
    /// <summary>At the driving pulley, in kW.</summary>
    [Input("P", "kW")]
    public required double PowerKW { get; init; }

    /// <summary>Of the driving pulley, in rpm.</summary>
    [Input("n1", "rpm")]
    public required double SpeedRpm { get; init; }

    /// <summary>In mm.</summary>
    [Input("d1", "mm")]
    public required double DriverDiameterMm { get; init; }

    /// <summary>The driving speed over the driven one; none if <see cref="DrivenDiameterMm"/> is given.</summary>
    [Input("u")]
    public double? Ratio { get; init; }

    /// <summary>In mm; none for the one that gives the ratio.</summary>
    [Input("d2", "mm")]
    public double? DrivenDiameterMm { get; init; }

    /// <summary>How far that diameter's ratio may be from <see cref="Ratio"/>, as a share of it.</summary>
    [Input(Most = 0.5)]
    public double RatioTolerance { get; init; } = 0.04;

    /// <summary>In mm.</summary>
    [Input("a", "mm")]
    public required double CentreDistanceMm { get; init; }

    /// <summary>The height of the belt's section, in mm.</summary>
    [Input("h", "mm")]
    public required double BeltHeightMm { get; init; }

    /// <summary>What the maker allows one belt on the smaller pulley at this speed, in kW.</summary>
    [Input("P0", "kW")]
    public required double RatedPowerKW { get; init; }

    /// <summary>What the maker adds to that for the ratio, in kW.</summary>
    [Input("dP", "kW", Least = 0)]
    public double AddedPowerKW { get; init; }

    /// <summary>The elastic slip, as a share of 1.</summary>
    [Input("e", Least = 0, Most = 0.2, To = 0.03)]
    public double Slip { get; init; } = 0.02;

    /// <summary>For the unevenness of the load.</summary>
    [Input("Ks", Least = 1)]
    public double ServiceFactor { get; init; } = 1;

    /// <summary>The maker's factor for the wrap; none to estimate it.</summary>
    [Input("Ca", Most = 1)]
    public double? WrapFactor { get; init; }

    /// <summary>The maker's factor for the belt's length.</summary>
    [Input("CL", Most = 2)]
    public double LengthFactor { get; init; } = 1;

    /// <summary>For uneven sharing among the belts. Handbooks give 0.9 from four, and 0.85 from seven.</summary>
    [Input("Cz", Most = 1)]
    public double SharingFactor { get; init; } = 0.95;

    /// <summary>Of one belt, in kg/m.</summary>
    [Input("q", "kg/m", Least = 0)]
    public double BeltMassKgPerM { get; init; } = 0.12;

    /// <summary>How many belts there are; none for as many as are needed.</summary>
    [Input("z", Least = 1)]
    public int? Belts { get; init; }

    private protected override string Method =>
        "The maker's rating for one belt, corrected for wrap, length and sharing, as in Kolchin (2024) and Ruban " +
        "(2020).";

    private protected override string Range =>
        "Belt speeds to 30 m/s, wraps from 120 deg, slip to 3 % and up to 8 belts. No belt's ratings or standard " +
        "lengths are built in, and its life is not checked.";

    private protected override void Fill(Worksheet sheet)
    {
        if (sheet.RefuseIf((Ratio ?? DrivenDiameterMm) is null, "ratio", "give this, driven_diameter or both"))
        {
            return;
        }

        double wrap = AddGeometry(sheet);
        double v = sheet.Add("belt speed", "v = pi d1 n1/60000", Math.PI * DriverDiameterMm * SpeedRpm / 60_000, "m/s");
        double factor = sheet.Settle("wrap factor", "Ca = 1.25 (1 - 5^(-wrap/180))",
            1.25 * (1 - Math.Pow(5, -wrap / 180)), "", WrapFactor);
        double one = sheet.Add(
            "power per belt", "P1 = P0 Ca CL + dP", RatedPowerKW * factor * LengthFactor + AddedPowerKW, "kW");
        double needed = sheet.Add("belts needed", "zn = Ks P/(P1 Cz)", ServiceFactor * PowerKW / (one * SharingFactor));
        double belts = sheet.Count("belts", "z = ceil(zn)", Worksheet.Whole(needed), Belts);
        sheet.Add("tangential force", "Ft = 1000 P/v", 1000 * PowerKW / v, "N");
        double set = sheet.Add("pretension of the set", "F0 = 780 Ks P/(v Ca) + q z v^2",
            780 * ServiceFactor * PowerKW / (v * factor) + BeltMassKgPerM * belts * v * v, "N");
        double each = sheet.Add("pretension per belt", "F1 = F0/z", set / belts, "N");
        sheet.Add("shaft load", "Fs = 2 F1 z sin(wrap/2)", 2 * each * belts * Degrees.Sin(wrap / 2), "N");
        sheet.AtLeast("belts", belts, needed);
        sheet.Expect("belt speed", v, 0, 30, "m/s");
        sheet.Expect("number of belts", belts, 1, 8);
    }

    /// <returns>The wrap on the smaller pulley.</returns>
    private double AddGeometry(Worksheet sheet)
    {
        (double d1, double a, double grip) = (DriverDiameterMm, CentreDistanceMm, 1 - Slip);
        double d2 = Ratio is { } u
            ? sheet.Settle("driven diameter", "d2 = d1 u (1 - e)", d1 * u * grip, "mm", DrivenDiameterMm)
            : DrivenDiameterMm!.Value;
        sheet.RefuseIf(2 * a <= d1 + d2, "centre_distance",
            $"the pulleys overlap; it must be above {SheetValue.Words((d1 + d2) / 2, "mm")}");
        double driven = sheet.Add("driven speed", "n2 = n1 d1 (1 - e)/d2", SpeedRpm * d1 * grip / d2, "rpm");
        if ((Ratio, DrivenDiameterMm) is ({ } wanted, not null))
        {
            double error = sheet.Add("ratio error", "du = 100 abs(n1/(n2 u) - 1)",
                Math.Round(100 * Math.Abs(SpeedRpm / (driven * wanted) - 1), 9), "%");
            sheet.AtMost("ratio error", error, 100 * RatioTolerance, "%");
        }

        double least = sheet.Add(
            "least centre distance", "amin = 0.55 (d1 + d2) + h", 0.55 * (d1 + d2) + BeltHeightMm, "mm");
        sheet.Add("belt length", "L = 2 a + pi (d1 + d2)/2 + (d2 - d1)^2/(4 a)",
            2 * a + Math.PI * (d1 + d2) / 2 + (d2 - d1) * (d2 - d1) / (4 * a), "mm");
        double wrap = sheet.Add(
            "wrap angle", "wrap = 180 - 60 abs(d2 - d1)/a", 180 - 60 * Math.Abs(d2 - d1) / a, "deg");
        sheet.AtLeast("centre distance", a, least, "mm");
        sheet.Expect("wrap angle", wrap, 120, unit: "deg");
        return wrap;
    }
}
