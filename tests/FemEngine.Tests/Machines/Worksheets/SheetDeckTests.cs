using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using FemEngine.Decks;
using FemEngine.Decks.Units;
using FemEngine.Formats;
using FemEngine.Machines.Cycloid.Sizing;
using FemEngine.Machines.Joints;
using FemEngine.Machines.Worksheets;
using FemEngine.Runs.CycloidSizing;
using FemEngine.Runs.Sheets;
using FemEngine.Tests.Cli;
using FemEngine.Tests.Formats;
using static System.FormattableString;
using static FemEngine.Tests.Cli.Invocation;

namespace FemEngine.Tests.Machines.Worksheets;

/// <summary>What must hold of every sheet, tried on the deck that <c>fem new</c> prints for it.</summary>
public sealed class SheetDeckTests : IDisposable
{
    private const string Bolt = """
        kind: fitted_bolt
        force: 1850 N
        diameter: 18 mm
        bearing_length: 15 mm
        yield_strength: 220 MPa

        """;

    private readonly ScratchFolder scratch = new();

    public static TheoryData<string> Kinds =>
    [
        .. Directory.GetFiles(Path.Combine(RunTests.ExampleFolder, "sheets"))
            .Select(path => Path.GetFileNameWithoutExtension(path).Replace('-', '_')),
    ];

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void EverySheetOfTheLibraryHasAKindOfDeck() => Assert.Equal(
        typeof(Sheet).Assembly.GetExportedTypes().Where(type => type.BaseType == typeof(Sheet)).ToHashSet(),
        ((IEnumerable<string>)Kinds).Select(kind => Example(kind).GetType())
            .Append(typeof(CycloidStageSizing)).ToHashSet());

    [Theory]
    [MemberData(nameof(Kinds))]
    public void ANewDeckNamesEveryKeyAndHolds(string kind)
    {
        string text = Fem("new", kind).Output;

        Invocation run = Fem("run", scratch.Write("deck.yaml", text), "--out", scratch["out"]);

        Assert.StartsWith("Verdict: holds\n", run.Output);
        Assert.All(run.Output.Split('\n').SkipLast(2), line => Assert.InRange(line.Length, 0, 80));
        Assert.All(DeckKind.Find(kind).Keys.Except(["taken"]), key => Assert.Matches($"(?m)^(# )?{key}:", text));
        Assert.Equal(2, Fem("mesh", scratch["deck.yaml"], "--out", scratch["mesh.vtu"]).Code);
        Assert.Equal(2, Fem("export", scratch["deck.yaml"], "--out", scratch["part.dxf"]).Code);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void TheDefaultsThatADeckShowsAreTheDefaults(string kind)
    {
        string text = Regex.Replace(
            DeckKind.Find(kind).Example(), @"(?m)(?<=^# The default.*\n(#.*\n)*)# (?=[a-z_]+: )", "");

        Assert.Equal(Results(Example(kind)), Results(Read(text)));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void EachStepFollowsFromTheFormulaAndTheInputsThatItShows(string kind)
    {
        // A factor of 1 or a term of 0 would hide a slip, so every number is moved off its usual value.
        Sheet sheet = Example(kind) with { };
        foreach ((int index, SheetInput input) in SheetInput.Of(sheet.GetType()).Index())
        {
            if (input.Property.GetValue(sheet) is double value)
            {
                double factor = (value == input.Declared.Least ? 1.03 : 0.97) + 0.001 * index;
                input.Property.SetValue(sheet, value == 0 ? 0.7 : value * factor);
            }
        }

        AssertFormulasHold(sheet.Calculate().Steps);
    }

    [Theory]
    [InlineData("shaft_fatigue", "torque_reverses=true")]
    [InlineData("shaft_fatigue", "bending_moment=0 N*m")]
    [InlineData("gear_flywheel", "on_wheel_shaft=true")]
    [InlineData("cylindrical_gears", "helix_angle=4 deg")]
    [InlineData("spiral_bevel_gears", "face_width=22 mm")]
    [InlineData("power_train", "least_speed=10 rpm", "greatest_speed=500 rpm", "speed_steps=12")]
    public void SoDoTheStepsOfTheOtherBranches(string kind, params string[] settings) =>
        AssertFormulasHold(Read(DeckKind.Find(kind).Example(), settings).Calculate().Steps);

    [Theory]
    [MemberData(nameof(Kinds))]
    public void ATakenValueReachesEveryLaterStepOrIsRefused(string kind)
    {
        Sheet sheet = Example(kind);
        Worksheet[] worked =
        [
            .. sheet.Calculate().Steps.Select(step => sheet.Taking(step.Name, Math.Abs(step.Taken) + 1).Work())
                .Where(taken => taken.Faults.Count == 0),
        ];

        Assert.NotEmpty(worked);
        Assert.All(worked, taken => AssertFormulasHold(taken.Steps));
    }

    [Fact]
    public void TheStepsOfACycloidsSizingFollowFromTheirFormulas()
    {
        var problem = (SizingProblem)Deck.Parse(DeckKind.Find("cycloid_sizing").Example(), "deck.yaml", []).Problem;
        var design = ReducerDesign.Of(problem.Request);

        AssertFormulasHold([.. design.Sheet.Steps, .. design.Stages[1].Method.Sheet.Steps]);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void EveryOtherUnitGivesTheSameAnswer(string kind)
    {
        Sheet sheet = Example(kind);
        foreach (SheetValue input in sheet.Calculate().Inputs.Where(input => input.Unit != ""))
        {
            Dimension dimension = SheetDimensions.Having(input.Unit);
            Assert.All(dimension.Units, unit =>
            {
                double value = dimension.Find(input.Unit).Convert(input.Value) / unit.Convert(1);
                string setting = Invariant($"{input.Name}={value:E16} {unit.Spellings.Split(' ')[0]}");
                Assert.Equal(Results(sheet), Results(Read(DeckKind.Find(kind).Example(), setting)),
                    (one, other) => Math.Abs(one - other) <= 1e-10 * Math.Abs(one));
            });
        }
    }

    [Theory]
    [InlineData("fitted_bolt", "force=1000 lbf", "force", 4448.2216)]
    [InlineData("fitted_bolt", "diameter=0.5 in", "diameter", 12.7)]
    [InlineData("turning", "feed=0.04 in/rev", "feed", 1.016)]
    [InlineData("turning", "tool_life=1.5 h", "tool_life", 90)]
    [InlineData("power_train", "output_speed=10 rad/s", "output_speed", 95.492966)]
    [InlineData("power_train", "inertia=2000 kg*cm^2", "inertia", 0.2)]
    [InlineData("power_train", "stages.0.efficiency=72 %", "stages.0.efficiency", 0.72)]
    [InlineData("v_belt", "slip=1.5 %", "slip", 0.015)]
    [InlineData("field_work", "slope=0.05", "slope", 0.05)]
    [InlineData("v_belt", "belt_mass=0.1 lb/ft", "belt_mass", 0.14881639)]
    [InlineData("field_work", "field_area=100 acre", "field_area", 40.468564)]
    [InlineData("field_work", "crop_yield=0.4 kg/m^2", "crop_yield", 4)]
    [InlineData("field_work", "work_rate=10 m^2/s", "work_rate", 3.6)]
    [InlineData("field_work", "fuel.0.rate=0.005 kg/s", "fuel.0.rate", 18)]
    [InlineData("field_work", "speed=2 m/s", "speed", 7.2)]
    public void AUnitIsConvertedToTheSheetsOwn(string kind, string setting, string key, double expected) =>
        Assert.Equal(
        expected,
        Read(DeckKind.Find(kind).Example(), setting).Calculate().Inputs.Single(input => input.Name == key).Value,
        1e-5 * expected);

    [Theory]
    [MemberData(nameof(Kinds))]
    public void ANegativeValueOrAWrongUnitIsRefusedOnItsLineAndAnExtremeOneNeverCrashes(string kind)
    {
        string[] lines = DeckKind.Find(kind).Example().Split('\n');
        foreach ((int index, string line) in lines.Index().Where(line => Regex.IsMatch(line.Item, @"^\w+: \d")))
        {
            string With(string value, string unit = "$2") => string.Join('\n', lines.Select((text, at) =>
                at == index ? Regex.Replace(line, @"(: )[\d.]+([^#]*)", $"${{1}}{value}{unit}") : text));
            Assert.All([With("-3"), With("3", " ohm ")],
                text => Assert.Equal(index + 1, Assert.Single(Errors(text)).Place.Line));
            Assert.All(["0", "1e-30", "1e30"], value => Assert.Contains(
                Fem("run", scratch.Write("deck.yaml", With(value)), "--out", scratch["out"]).Code, (int[])[0, 2]));
        }
    }

    [Theory]
    [InlineData("v_belt", "centre_distance=200 mm", "pulleys overlap")]
    [InlineData("turning", "depth=300 mm", "deeper than the radius")]
    [InlineData("power_train", "stages.1.efficiency=98", "at most 1")]
    [InlineData("power_train", "least_speed=10 rpm", "without greatest_speed and speed_steps")]
    [InlineData("power_train", "stages=[]", "empty")]
    [InlineData("cylindrical_gears", "pinion_teeth=90", "the smaller gear")]
    [InlineData("cylindrical_gears", "pinion_teeth=20.5", "whole number")]
    [InlineData("spiral_bevel_gears", "face_width=60 mm", "half of the cone distance")]
    [InlineData("gear_flywheel", "greatest_wheel_diameter=50 mm", "every wheel is larger")]
    [InlineData("shaft_fatigue", "torque=400 N*m", "not both")]
    [InlineData("field_work", "lost_time=8 h", "nothing of the shift")]
    [InlineData("rod_coupling", "taken.rod_diameter=5 mm", "keep one")]
    [InlineData("rod_coupling", "taken.design_torque=5 kW", "wrong kind of unit")]
    [InlineData("rod_coupling", "taken.design_torque=-5 N*m", "greater than 0")]
    [InlineData("rod_coupling", "taken.design_torq=5 N*m", "did you mean 'design_torque'?")]
    [InlineData("power_train", "taken.overall_efficiency=0.85", "no effect")]
    [InlineData("v_belt", "taken.belts=3.5", "whole number")]
    [InlineData("v_belt", "slip=2", "at most 0.2")]
    [InlineData("field_work", "width=3 ha", "is an area, the wrong kind of unit")]
    public void WhatCannotBeIsRefusedOnce(string kind, string setting, string words)
    {
        InputError error = Assert.Single(Errors(DeckKind.Find(kind).Example(), setting));

        Assert.Contains(words, error.Message);
        Assert.Contains(setting, error.Place.Option);
    }

    // Each second setting is just inside its limit.
    [Theory]
    [InlineData("field_work", "run_length=150 m", "run_length=160 m", "turning_time_factor")] // 1 + 31/155 is 1.2
    [InlineData("field_work", "work_rate=2.3 ha/h", "work_rate=2.24 ha/h", "work rate")] // 2.8 m at 8 km/h
    [InlineData("cylindrical_gears", "speed=2600 rpm", "speed=2590 rpm", "dynamic_factor")] // 10 m/s on 73.61 mm
    [InlineData("rod_coupling", "rod_diameter=15 mm", "rod_diameter=14.5 mm", "rod diameter")] // 72.8 mm long
    [InlineData("shaft_fatigue", "hardening_factor=3.5", "hardening_factor=3.4", "notch factor")] // 1.7/0.82 over 0.6
    public void AnAssumptionThatCannotHoldEarnsAWarning(string kind, string beyond, string within, string words)
    {
        bool Warns(string setting) => Read(DeckKind.Find(kind).Example(), setting).Calculate().Warnings
            .Any(warning => warning.Message.Contains(words, StringComparison.Ordinal));

        Assert.Equal((true, false), (Warns(beyond), Warns(within)));
    }

    [Fact]
    public void ACallerIsRefusedInTheWordsOfADeck()
    {
        var bolt =
            new FittedBolt { ForceN = -1, DiameterMm = 18, BearingLengthMm = 15, YieldStrengthMPa = 220, Bolts = 0 };

        Assert.Equal(
            Errors(Bolt + "bolts: 0", "force=-1 N").Select(error => error.Message),
            Assert.Throws<ArgumentException>(bolt.Calculate).Message.Split('\n'));
        Assert.All([double.NaN, double.PositiveInfinity], force => Assert.Contains(
            "finite", Assert.Throws<ArgumentException>((bolt with { ForceN = force, Bolts = 1 }).Calculate).Message));
        Assert.Contains(
            "shear stress", Assert.Throws<ArgumentException>(Read(Bolt).Taking("shear", 1).Calculate).Message);
    }

    [Fact]
    public void OnePassReportsEveryBadInput() => Assert.Equal(
        [1, 2, 3, 4, 5],
        Errors("kind: fitted_bolt\nforce: 2 MPa\ndiameter: 0 mm\nbolts: many\nshear_factor: 3\nyield_strength: 1 GPa")
            .Select(error => error.Place.Line));

    // The shear stress is 4 F/(pi d^2) = 7.27004 MPa for 1850 N, and 66 MPa is allowed.
    [Theory]
    [InlineData("", "holds", null, 1 - 7.27004 / 66)]
    [InlineData("shear_factor: 0.03", "overloaded", null, 1 - 7.27004 / 6.6)]
    [InlineData("bolts: 10", "uncertain", "outside-range", 1 - 0.727004 / 66)]
    [InlineData("taken: {shear_stress: 7.3 MPa}", "holds", null, 1 - 7.3 / 66)]
    [InlineData("taken: {shear_stress: 0.033 GPa}", "uncertain", "taken-differs", 0.5)]
    public void TheVerdictFollowsTheChecksAndTheWarnings(string line, string status, string? code, double margin)
    {
        JsonNode summary = JsonNode.Parse(
            Fem("run", scratch.Write("deck.yaml", Bolt + line), "--out", scratch["out"], "--json").Output);

        Assert.Equal(status, (string)summary["verdict"]["status"]);
        Assert.Equal(code, (string)summary["warnings"].AsArray().SingleOrDefault()?["code"]);
        Assert.Equal(margin, (double)summary["checks"][0]["margin"], 1e-5);
        Assert.Equal(margin >= 0, (bool)summary["checks"][0]["passes"]);
        Assert.Equal((double)summary["checks"][0]["value"], (double)summary["results"]["shear_stress_MPa"]);
    }

    private static Sheet Read(string text, params string[] settings) =>
        ((SheetProblem)Deck.Parse(text, "deck.yaml", settings).Problem).Sheet;

    private static Sheet Example(string kind) => Read(DeckKind.Find(kind).Example());

    private static IReadOnlyList<InputError> Errors(string text, params string[] settings) =>
        Assert.Throws<InputException>(() => Read(text, settings)).Errors;

    private static IEnumerable<double> Results(Sheet sheet) =>
        sheet.Calculate().Steps.Select(step => step.Taken)
            .Concat(sheet.Calculate().Checks.Select(check => check.Limit));

    // A step that is a search has words in place of a formula.
    private static void AssertFormulasHold(IEnumerable<SheetStep> steps) => Assert.All(
        steps.Where(step => !step.Formula.Contains("the ", StringComparison.Ordinal)),
        step => Assert.True(Math.Abs(Formula.Value(step) - step.Result) <= 1e-9 * Math.Abs(step.Result), step.Formula));
}
