using System.Globalization;
using System.Text;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Steps;
using FemEngine.Formats.Inp;
using FemEngine.Formats.Inp.Writing;
using FemEngine.Tests.Cli;
using static FemEngine.Tests.Formats.Inp.SmallDecks;

namespace FemEngine.Tests.Formats;

/// <summary>A deck is read and written again. CalculiX must give both the same answer.</summary>
public class NonlinearWriterTests
{
    private const string Print = "*NODE PRINT,NSET=ALL,FREQUENCY=9999;U;*END STEP;";
    private const string Pair = "*CONTACT PAIR,INTERACTION=I,TYPE=SURFACE TO SURFACE;SOLE,LID;"
        + "*SURFACE INTERACTION,NAME=I;*SURFACE BEHAVIOR,PRESSURE-OVERCLOSURE=";

    private const string Press = "*STEP,NLGEOM;*STATIC;0.25,1;*BOUNDARY;CROWN,1,2;CROWN,3,3,-0.02;" + Print;
    private const string Drag = "*BOUNDARY;CROWN,1,1,0.03;" + Print;
    private const string Pull = "*STEP;*STATIC;0.1,1,1e-5,0.1;*DSLOAD;LID,P,-0.03;" + Print;
    private const string Push = "*STEP;*STATIC;0.1,1,1e-5,0.1;*DSLOAD;LID,P,0.02;" + Print;
    private const string Preload = "*STEP,NLGEOM;*STATIC;*CLOAD;TOP,3,-0.01;" + Print;

    public static TheoryData<string> Decks =>
    [
        HeldCube + "*STEP,NLGEOM;*STATIC;0.2,1;*DSLOAD;LID,P,-0.1;*CLOAD;7,1,0.02;" + Print,
        Plastic("*PLASTIC;0.01,0;0.11,1") + Pull + Push,
        Plastic("*PLASTIC,HARDENING=KINEMATIC;0.01,0;0.11,1") + Pull + Push,
        Plastic("*PLASTIC,HARDENING=COMBINED;0.01,0;0.11,1;*CYCLIC HARDENING;0.01,0;0.03,1") + Pull + Push,
        HeldCube + "*INITIAL CONDITIONS,TYPE=STRESS;1,3,.01,.02,.03,.04,.05,.06;*STEP;*STATIC;" + Print,
        HeldCube + Preload + "*STEP,PERTURBATION;*STATIC;*CLOAD;7,1,1;" + Print,
        HeldCube + Preload + "*STEP,PERTURBATION;*BUCKLE;1,1e-6;*CLOAD;7,3,-0.001;*END STEP;",
        Stack() + Pair + "HARD;" + Press,
        Stack() + Pair + "TIED;20;*FRICTION;1,5;" + Press + "*STEP;*STATIC;" + Drag,
        Stack() + Pair + "EXPONENTIAL;0.01,0.001;*CLEARANCE,SLAVE=SOLE,MASTER=LID,VALUE=-0.01;" + Press,
        Stack() + Pair + "TABULAR;0,0;0.005,0.005;1,0.1;*FRICTION;0.1,5;" + Press
            + "*STEP;*STATIC;*CHANGE FRICTION,INTERACTION=I;*FRICTION;0.2,5;" + Drag,
        Stack() + Pair + "LINEAR;20;" + Press + "*STEP;*STATIC;*MODEL CHANGE,TYPE=CONTACT PAIR,REMOVE;SOLE,LID;" + Drag,
    ];

    [Theory]
    [Trait("Category", "External")]
    [MemberData(nameof(Decks))]
    public void CalculixSolvesTheWrittenDeckAsItDoesTheFirst(string deck)
    {
        (double[] expected, double[] actual) = (Calculix(Text(deck)), Calculix(Written(Read(deck))));

        Assert.NotEqual(0, expected.Max(Math.Abs));
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) <= 1e-3 * expected.Max(Math.Abs));
    }

    [Theory]
    [MemberData(nameof(Decks))]
    public void AWrittenDeckReadsBackTheSame(string deck)
    {
        InpJob first = Read(deck), second = Read(Written(first));

        Assert.Equal(first.Model.Contacts.Select(Describe), second.Model.Contacts.Select(Describe));
        Assert.Equal(
            first.Model.InitialStress?.Invoke(new(0, 0), 2, default),
            second.Model.InitialStress?.Invoke(new(0, 0), 2, default));
        Assert.Equal(first.Steps.Select(Describe), second.Steps.Select(Describe));
    }

    [Fact]
    public void AnInterferenceIsWrittenOnlyWhereTheSurfacesMeet()
    {
        const string Shrink = "HARD;*STEP;*STATIC;*CONTACT INTERFERENCE,AMPLITUDE=STEP;SOLE,LID,-0.01;*END STEP";

        Assert.Equal(-0.01, Read(Written(Read(Stack() + Pair + Shrink))).Model.Contacts[0].Clearance);
        Assert.Throws<NotSupportedException>(() => Written(Read(Stack(1.1) + Pair + Shrink)));
    }

    /// <summary>The lower cube's top is dragged along only by friction.</summary>
    [Fact]
    [Trait("Category", "External")]
    public void CalculixTakesUpFrictionThatALaterStepAdds()
    {
        string deck = Stack() + Pair + "HARD;" + Press + "*STEP;*STATIC;*CHANGE FRICTION,INTERACTION=I;*FRICTION;0.2;";

        Assert.InRange(Calculix(Written(Read(deck + Drag)))[3 * 4], 1e-3, 0.03);
    }

    private static string Plastic(string cards) => HeldCube.Replace("*DENSITY", cards + ";*DENSITY");

    private static object Describe(ContactPair pair) => (
        pair.Slave.Single(), pair.Master.Single(), pair.Clearance, pair.SlidesFar, pair.Law with { Pressure = null },
        pair.Law.Pressure?.At(0.5));

    private static object Describe(InpStep step) => step.Step switch
    {
        BuckleStep buckle => (buckle.Count, buckle.IsPreloaded),
        StaticStep each => (each.IsLargeDisplacement, each.IsPerturbation, each.Increments with { Stops = null },
            each.ContactLaws.Values.Select(law => (law.Friction, law.IsOff)).SingleOrDefault()),
        _ => null,
    };

    private static string Written(InpJob job)
    {
        using var stream = new MemoryStream();
        InpWriter.Write(stream, job.Model, [.. job.Steps.Select(step => step.Step)]);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    /// <summary>The buckling factors, or else the last displacements.</summary>
    private static double[] Calculix(string deck)
    {
        using var scratch = new ScratchFolder();
        scratch.Write("job.inp", deck);
        Outside.Calculix(scratch.Root, "job");
        string dat = File.ReadAllText(scratch["job.dat"]);
        string table = dat.Contains("FACTOR")
            ? dat.Split("FACTOR")[1].Split("E I G")[0]
            : dat.Split(" displacements")[^1].Split(" statistics")[0].Split("time")[1][15..];

        // Fortran drops the E below 1e-99.
        return [.. table.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries).Where(word => word.Contains('.'))
            .Select(word => !word.Contains('E') ? 0 : double.Parse(word, CultureInfo.InvariantCulture))];
    }
}
