using System.Text;
using System.Text.Json.Nodes;
using FemEngine.Analysis.Results;
using FemEngine.Formats.Inp;
using FemEngine.Meshing.Geometry;
using FemEngine.Runs;
using FemEngine.Runs.Inp;
using FemEngine.Runs.Models;
using FemEngine.Tests.Formats;
using static FemEngine.Tests.Formats.Inp.SmallDecks;

namespace FemEngine.Tests.Runs;

/// <summary>How known contact states and buckling factors are reported. The layouts are CalculiX's.</summary>
public class ContactReportTests
{
    private const string Pair = "*SURFACE INTERACTION,NAME=I;*CONTACT PAIR,INTERACTION=I;SOLE,LID;";

    [Fact]
    public void TheSummaryAddsUpAPair()
    {
        (InpJob job, Frame frame) = Pressed("");

        JsonNode pair = Summary(job, frame)["steps"][0]["contacts"].AsArray().Single();

        (string Key, double Value)[] expected =
        [
            ("fz_N", 5), ("fx_N", -0.4), ("normal_force_N", 5), ("area_mm2", 1), ("peak_pressure_MPa", 8),
            ("peak_shear_MPa", 0.4), ("least_gap_mm", -0.008), ("largest_slip_mm", 0.02), ("sticking_share", 0.25),
        ];
        Assert.All(expected, each => Assert.Equal(each.Value, (double)pair[each.Key], 1e-12));
        Assert.Equal(14, (int)pair["peak_pressure_at"]["node"]);
    }

    /// <summary>Two unit springs and one of 2 in series, closed by 0.025.</summary>
    [Fact]
    public void ADeckWithContactIsSolvedAndSummedUp()
    {
        InpJob job = Read(Stack() + "*SURFACE INTERACTION,NAME=I;*SURFACE BEHAVIOR,PRESSURE-OVERCLOSURE=LINEAR;2;"
            + "*CONTACT PAIR,INTERACTION=I;SOLE,LID;" + Step("*BOUNDARY;CROWN,1,2;CROWN,3,3,-0.025"));

        JsonNode pair = Summary(job, job.Solve())["steps"][0]["contacts"][0];

        Assert.Equal(0.01, (double)pair["fz_N"], 1e-8);
        Assert.Equal(-0.005, (double)pair["least_gap_mm"], 1e-8);
    }

    [Fact]
    public void ContactIsPrintedAndFiledAsCalculixDoes()
    {
        (InpJob job, Frame frame) =
            Pressed("*CONTACT FILE;CSTRESS;*CONTACT PRINT,SLAVE=SOLE,MASTER=LID;CDIS,CSTR,CNUM,CFS");

        (string dat, string frd, _) = Files(job, frame);

        Assert.Contains(
            " contact stress (slave node,press,tang1,tang2) for all contact elements and time 0.1000000E+01\n\n"
            + "        11  2.000000E+00  4.000000E-01  0.000000E+00\n", dat);
        Assert.Contains("        14 -8.000000E-03  2.000000E-02  0.000000E+00\n", dat);
        Assert.Contains(" total number of contact elements for time  0.1000000E+01\n\n                4\n\n\n", dat);
        Assert.Contains(" statistics for slave set SOLE, master set LID and time  0.1000000E+01\n", dat);
        Assert.EndsWith("shear force (size)\n\n    1.000000E+00  0.000000E+00  4.000000E-01\n", dat);
        Assert.Contains(" -4  CONTACT     6    1\n -5  COPEN       1    4    1    1\n", frd);
        Assert.Contains(" -1        11-2.00000E-03 2.00000E-02 0.00000E+00 2.00000E+00 4.00000E-01 0.00000E+00\n", frd);
    }

    [Fact]
    public void BucklingFactorsAreListedAndOneBelowUnityIsAWarning()
    {
        Deformation shape = Read(HeldCube + Step("*CLOAD;7,1,1")).Solve()[0].Deformation;
        InpJob job = Read(HeldCube + Step("*NODE FILE;U", "*BUCKLE;2"));
        Frame[] modes =
        [
            new(0, 1, 0, false) { Deformation = shape, BucklingFactor = 0.5 },
            new(0, 2, 0, true) { Deformation = shape, BucklingFactor = 28.66367093 },
        ];

        (string dat, string frd, string sta) = Files(job, modes);
        JsonNode summary = Summary(job, modes);

        Assert.Equal(
            "\n     B U C K L I N G   F A C T O R   O U T P U T\n\n MODE NO       BUCKLING\n                FACTOR\n\n"
            + "      1   0.5000000E+00\n      2   0.2866367E+02\n", dat);
        Assert.Contains("  100CL  102 28.66367093           8                     4    2           1\n", frd);
        Assert.Equal(2, sta.Count('\n'));
        Assert.Equal([0.5, 28.66367093], summary["steps"][0]["buckling_factors"].AsArray().GetValues<double>());
        Assert.Equal(Warning.Unstable, (string)summary["warnings"].AsArray().Single()["code"]);
    }

    /// <summary>A stress of 0.03 on a curve that rises from 0.01 with a slope of 0.1.</summary>
    [Fact]
    public void ThePlasticStrainIsAmongTheExtremes()
    {
        InpJob job = Read(HeldCube.Replace("*DENSITY", "*PLASTIC;0.01,0;0.11,1;*DENSITY")
            .Replace("BASE,1,3", "BASE,3;1,1,2;2,2") + Step("*DSLOAD;LID,P,-0.03", "*STATIC,DIRECT;0.25"));

        JsonNode step = Summary(job, job.Solve())["steps"][0];

        Assert.Equal(0.2, (double)step["extremes"]["plastic_strain"]["max"], 1e-6);
        Assert.Equal(4, (int)step["increments"]);
    }

    // The sole's four corners press by 2, 4, 6 and 8, and only the first sticks.
    private static (InpJob, Frame) Pressed(string requests)
    {
        InpJob job = Read(Stack() + Pair + Step(requests));
        Frame frame = Read(Stack() + Step("*BOUNDARY;UPPER,1,3;*CLOAD;7,3,1")).Solve()[0];
        ContactState[] states = [.. Enumerable.Range(1, 4).Select(corner => new ContactState(
            job.Node(10 + corner), job.Model.Mesh.Location(job.Node(10 + corner)), Point3.Axis(2),
            new(-0.1, 0, 0.5 * corner), corner == 1 ? ContactStatus.Sticking : ContactStatus.Slipping,
            new(2 * corner, new(-0.4, 0, 0), -0.002 * corner, new(0.02, 0, 0)), Area: 0.25, Length: 0.5))];
        var onSlave = states.ToDictionary(state => state.Node, state => state.Values);
        var contact = new ContactResult("SOLE on LID", states, onSlave, new Dictionary<int, ContactValues>());
        return (job, frame with { Equilibrium = frame.Equilibrium with { Contacts = [contact] } });
    }

    private static (string Dat, string Frd, string Sta) Files(InpJob job, params Frame[] frames)
    {
        using MemoryStream dat = new(), frd = new(), sta = new();
        Array.ForEach(frames, new CalculixFiles(job, dat, frd, sta, new()).Add);
        return (Text(dat), Text(frd), Text(sta));

        static string Text(MemoryStream stream) => Encoding.UTF8.GetString(stream.ToArray());
    }

    private static JsonNode Summary(InpJob job, params Frame[] frames)
    {
        using var scratch = new ScratchFolder();
        using var folder = ResultFolder.Open(scratch["out"], scratch["job.inp"]);
        ModelResult result = new ModelRun(job.Model, [.. job.Steps.Select(step => step.Step)], UnitSystem.Millimetres)
            .Record(frames, folder, new());
        return JsonNode.Parse(SummaryWriter.Write("test", new RunResult(
            Verdict.OfNumbers([]), result.Warnings, [], summary => result.WriteSummary(summary), [], result.Sections)));
    }
}
