using System.Text;
using CsCheck;
using FemEngine.Decks;
using FemEngine.Decks.Syntax;
using FemEngine.Decks.Units;
using FemEngine.Formats;
using FemEngine.Formats.Text;
using static FemEngine.Tests.Decks.SampleDeck;

namespace FemEngine.Tests.Decks;

public class DeckSyntaxTests
{
    private const string Json = """
        {
        	"kind":"cycloid",
        	"ring":{"pins":22,"circle_diameter":"116.76 mm","pin_diameter":"10 mm","material":"steel"},
        	"disk":{"eccentricity":"1,92 mm","width":"12 \u043c\u043c","material":"steel"},
        	"output":{"pins":8,"circle_diameter":"72 mm","pin_diameter":"10 mm","material":"rigid",
        		"bushing":{"outer_diameter":"13 mm","material":"polymer"}},
        	"eccentric":{"diameter":"36 mm","material":"rigid",
        		"bushing":{"outer_diameter":"40 mm","material":"polymer"}},
        	"load":{"torque":"85 N*m","crank_angle":"0 deg"},"mesh":null,
        	"materials":{"steel":{"youngs_modulus":"210 GPa","poissons_ratio":3e-1},
        		"polymer":{"youngs_modulus":"2700 MPa","poissons_ratio":0.4,"yield_strength":"70 MPa"}}
        }
        """;

    [Fact]
    public void JsonReadsLikeYamlAndKnowsItsLines()
    {
        Assert.Equal(Stage(), Stage(Json));
        AssertOneError(Errors(Json.Replace("\"13 mm\"", "13")), 6, "has no unit");
        AssertOneError(Errors(Json.Replace("N*m\",", "N*m\" ")), 9, "commas");
    }

    [Theory]
    [InlineData("72 mm", "72,0 mm")]
    [InlineData("  pins: 8", "\u00A0\u00A0pins:\u00A08\u200B")]
    [InlineData("72 mm", "'72\u202Fmm '")]
    [InlineData("kind: cycloid", "---\nkind: Cycloid # one\u0085two")]
    [InlineData("70 MPa}", "70 MPa}\n---")]
    [InlineData("pins: 8", "pins: !!int 8.0")]
    public void HarmlessDifferencesChangeNothing(string old, string replacement) =>
        Assert.Equal(Stage(), Stage(With(old, replacement)));

    [Fact]
    public void LegacyBytesAreHarmlessOnlyInComments()
    {
        static string Saved(string text) => TextFile.Decode(Encoding.Latin1.GetBytes(text));

        Assert.Equal(Stage(), Stage(Saved(With("adds to", "größer"))));
        AssertOneError(Errors(Saved(With("0 deg", "0°"))), 14, "save the file as UTF-8");
    }

    [Fact]
    public void AliasesAndMergeKeysRepeatValuesAndSettingOneCopyLeavesTheOther()
    {
        string text = With("{outer_diameter: 13", "&liner {outer_diameter: 13")
            .Replace("{outer_diameter: 40 mm, material: polymer}", "{outer_diameter: 40 mm, <<: *liner}")
            .Replace("10 mm, material: steel", "&pin 10 mm, material: steel")
            .Replace("pin_diameter: 10 mm", "pin_diameter: *pin");

        Assert.Equal(Stage(), Stage(text));
        Assert.Equal(Stage().Eccentric, Stage(text, "output.bushing.material=pom").Eccentric);
    }

    [Theory]
    [InlineData("1.92 mm", "1,92 mm", 3, "a comma inside { } splits '1,92 mm'")]
    [InlineData("0.3", "0,3", 16, "as in '0.3'")]
    [InlineData("  pins: 8", "  pins: 8\n  pins: 9", 6, "given twice, first on line 5")]
    [InlineData("eccentricity", "excentricity", 3, "unknown key 'excentricity' in disk; did you mean 'eccentricity'?")]
    [InlineData("poissons_ratio: 0.4", "poisson: 0.4", 17, "did you mean 'poissons_ratio'?")]
    [InlineData("  pins: 8", "  pins: 8\n  colour: red", 6, "its keys are pins, circle_diameter")]
    [InlineData("pins: 22", "pins:22", 2, "space after the colon")]
    [InlineData("  pins: 8\n", "", 4, "the key 'pins' is missing from output")]
    [InlineData("kind: cycloid\n", "", 1, "add 'kind: cycloid'")]
    [InlineData("cycloid", "cycliod", 1, "did you mean 'cycloid'?")]
    [InlineData("ring:", "format: 2\nrings:", 2, "install a newer fem")]
    [InlineData("72 mm", "", 6, "there is no value")]
    [InlineData("0.3", "null", 16, "there is no value")]
    [InlineData("72 mm", "[72 mm]", 6, "single value")]
    [InlineData("72 mm", "\n    72", 7, "has no unit")]
    [InlineData("{outer_diameter: 13 mm, material: polymer}", "13 mm", 9, "must be a section")]
    [InlineData("72 mm", "*size", 6, "'&size'")]
    [InlineData("{outer_diameter: 13 mm", "&self {outer_diameter: *self", 9, "no finished anchor")]
    [InlineData("72 mm", "!include size.yaml", 6, "'!include' is not supported")]
    [InlineData("load:", "---\nload:", 14, "second document")]
    [InlineData("12 mm, material: steel}", "12 mm, material: steel", 3, "'{' on this line is not closed")]
    [InlineData("  material: rigid", "\tmaterial: rigid", 8, "tab")]
    [InlineData("  pins: 8", "\tpins: 8", 5, "indented with a tab")]
    [InlineData("kind", "```yaml\nkind", 1, "Markdown")]
    [InlineData("load:", "// the load\nload:", 14, "starts with #")]
    [InlineData("  material: rigid", "    material: rigid", 8, "indentation")]
    [InlineData("  pin_diameter: 10 mm\n", "  pin_diameter 10 mm\n", 7, "colon")]
    [InlineData("72 mm", "\"72 mm", 6, "quotes")]
    [InlineData(Text, "# nothing\n", 1, "empty")]
    [InlineData(Text, "- a\n- b", 1, "'key: value'")]
    public void ASlipGetsOneErrorWithItsLineAndCause(string old, string replacement, int line, string words) =>
        AssertOneError(Errors(With(old, replacement)), line, words);

    [Fact]
    public void AliasesAndBracketsCannotMakeADeckHuge()
    {
        static string Chain(int copies) => "a0: &a0 x\n" + string.Concat(Enumerable.Range(1, 40)
            .Select(i => $"a{i}: &a{i} [{string.Join(", ", Enumerable.Repeat($"*a{i - 1}", copies))}]\n"));

        AssertOneError(Errors(Chain(copies: 10)), 7, "more than 200000 values");
        AssertOneError(Errors(Chain(copies: 1)), 32, "more than 32 levels");
        AssertOneError(Errors("a: " + new string('[', 100_000)), 1, "more than 32 levels");
    }

    [Fact]
    public void SettingsApplyInOrderAndMayAddSections() => Assert.Equal(
        Stage() with { Disk = Stage().Disk with { Width = 1.5 }, Mesh = new(MaxPasses: 2) },
        Stage(With("12 mm", "wrong"), "disk.width=9 mm", "disk.width = 1,5mm", "mesh.max_passes=2"));

    [Fact]
    public void ASettingReachesANameThatHoldsADot() => Assert.Equal(
        193_000,
        Stage(Text.Replace("steel", "1.4301"), "materials.1.4301.youngs_modulus=193 GPa").Disk.Material.YoungsModulus,
        1e-6);

    [Theory]
    [InlineData("disk.width=12", 3, "has no unit")]
    [InlineData("disk.widht=12 mm", 3, "did you mean 'width'?")]
    [InlineData("disk.eccentricity=3 mm", 3, "must be below 1")]
    [InlineData("output.pins.count=3", 5, "single value")]
    [InlineData("disk.width={", 3, "not closed")]
    [InlineData("disk.width", 1, "key.path=value")]
    [InlineData("disk..width=1 mm", 1, "key.path=value")]
    public void AnErrorInASettingNamesTheSetting(string setting, int line, string words)
    {
        string[] errors = Errors(Text, setting);

        AssertOneError(errors, line, words);
        Assert.Contains($": --set '{setting}': ", errors[0]);
    }

    [Fact]
    public void ListItemsAreReadAndSetByNumber()
    {
        var errors = new List<InputError>();
        var root = (MapNode)DeckParser.Parse("depths:\n- 1 mm\n- 2 mm\n- 3", new InputPlace("deck.yaml"), errors);
        root = DeckOverride.Apply(root, "depths.1=5 cm", errors);
        DeckSection deck = new DeckValue("", root.Place, root, errors).Section("depths");
        double[] depths = [.. deck.Required("depths").Items().Select(item => item.Positive(Dimensions.Length))];

        Assert.Equal([1, 50, double.NaN], depths);
        AssertOneError([.. errors.Select(error => error.ToString())], 4, "depths.2: '3' has no unit");
    }

    [Fact]
    public void AMangledDeckIsReadOrRefusedWithALineThatExists()
    {
        Gen<char[]> signs = Gen.Char["{}[]:,&*!|>'\"#%-?@`\\ \t\n0e."].Array[0, 3];
        var edits = Gen.Select(Gen.Int[0, Text.Length - 20], Gen.Int[0, 3], signs).Array[1, 4];
        var random = new PCG(1, 2);
        for (int trial = 0; trial < 2000; trial++)
        {
            string text = Text;
            foreach ((int start, int removed, char[] added) in edits.Generate(random, null, out _))
            {
                text = text.Remove(start, removed).Insert(start, new string(added));
            }

            if (Record.Exception(() => Stage(text)) is { } error)
            {
                Assert.True(error is InputException, $"{error}\n{text}");
                Assert.All(
                    ((InputException)error).Errors, each => Assert.InRange(each.Place.Line, 1, 1 + text.Count('\n')));
            }
        }
    }
}
