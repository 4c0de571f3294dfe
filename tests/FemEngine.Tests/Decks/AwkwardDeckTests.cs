using System.Text;
using System.Text.RegularExpressions;
using FemEngine.Decks;
using FemEngine.Decks.Syntax;
using FemEngine.Formats;
using FemEngine.Tests.Cli;
using FemEngine.Tests.Formats;
using static FemEngine.Tests.Decks.SampleDeck;

namespace FemEngine.Tests.Decks;

/// <summary>Decks as editors, word processors and other programs leave them.</summary>
public sealed class AwkwardDeckTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("drive")]
    [InlineData("v_belt")]
    [InlineData("turning")]
    public void ADeckTypedInUkraineAndSavedAsUtf16GivesTheSameSummary(string kind)
    {
        string clean = DeckKind.Find(kind).Example();
        string typed = new (string Old, string New)[]
        {
            (@"(?<=\d) mm\b", "мм"), (@"(?<=\d) N\*m\b", "\u00A0Н·м"), (@"(?<=\d) rpm", " об/хв"), (" kW", " кВт"),
            (@"(?<=\d) deg\b", "°"), (" kg", " кг"), (" ohm", " Ом"), (" Hz", " Гц"), (@"(?<= )-(?=\d)", "\u2212"),
            (@"(?m)(?<=^ *\w+: \d+)\.(?=\d\d?\D)", ","), ("(?m)^  ", "\u00A0\u00A0"), ("\n", "\r\n"),
        }.Aggregate(clean, (text, change) => Regex.Replace(text, change.Old, change.New));
        string Summary(byte[] deck)
        {
            File.WriteAllBytes(scratch["deck.yaml"], deck);
            string[] shorter = kind == "drive" ? ["--set", "duration=0,02 с"] : [];
            Invocation run =
                Invocation.Fem(["run", scratch["deck.yaml"], "--out", scratch["out"], "--json", .. shorter]);
            Assert.True(run.Code == 0, run.Errors);
            return Regex.Replace(run.Output, "\"\\w*(seconds|elapsed|time_taken)\\w*\".*", "");
        }

        Assert.Equal(
            Summary(Encoding.UTF8.GetBytes(clean)),
            Summary([.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(typed)]));
    }

    [Theory]
    [InlineData("material: rigid", "material: “rigid”")]
    [InlineData("72 mm", "‘72\u2007mm’")]
    [InlineData("  pins: 8", "\u2002\u2002pins:\t8\u200E\t# eight")]
    [InlineData("210 GPa", "2.1·10^5 Н/мм²")]
    public void WhatAWordProcessorLeavesChangesNothing(string old, string replacement) =>
        Assert.Equal(Stage(), Stage(With(old, replacement)));

    [Theory]
    [InlineData("disk.width=1,2 см")]
    [InlineData("disk.width\u00A0=\u00A0“12mm”")]
    [InlineData("materials.Steel.youngs_modulus=210000 МПа")]
    [InlineData("load.crank_angle=\u22120°")]
    public void NorInASetting(string setting) => Assert.Equal(Stage(), Stage(Text, setting));

    [Theory]
    [InlineData("\t{\n\t\"a\":\t[1,\t2],\n\t\"b\":\t\"x//y \\ud83d\\ude00\"\n\t}")]
    [InlineData("// it's \"new\"\n{ /* one\ntwo */ \"a\": [1, 2,], // note\n\"b\": \"x\\/\\/y 😀\",\n}\n// end")]
    [InlineData("{\"a\" :[1,2],\"b\"\n:\n\"\\u0078//y 😀\"}")]
    [InlineData("{“a”: [1, 2], “b”: “x//y 😀”}")]
    public void JsonMayHaveTabsCommentsTrailingCommasAndEscapes(string json)
    {
        var errors = new List<InputError>();
        var root = DeckParser.Parse(json, new InputPlace("deck.json", 1), errors) as MapNode;

        Assert.Empty(errors);
        Assert.Equal(["1", "2"], ((ListNode)root.Find("a").Value).Items.Select(item => ((ScalarNode)item).Text));
        Assert.Equal("x//y 😀", ((ScalarNode)root.Find("b").Value).Text);
    }

    [Theory]
    [InlineData("[60,5 degC, 30 degC, 25 degC]", "splits '60,5 degC'")]
    [InlineData("[60,5 degC,30 degC,25 degC]", "splits '60,5 degC'")]
    [InlineData("[1,5, 2,5]", "as in '1.5'")]
    [InlineData("\"C:\\Users\\me\"", "write a path with /")]
    [InlineData("\"data\\base\"", "control character")]
    [InlineData("\"\\ud83d\\u0041\"", "not valid YAML")]
    public void AValueInDoubtNamesItsCause(string value, string words) => AssertOneError(
        Errors("kind: seal\nsection: {radial: 9 mm, axial: 9 mm}\ngrid: {spacing: 1 mm}\n"
            + $"corner_temperatures: {value}"),
        4, words);

    [Fact]
    public void ValuesKeysAndErrorsAreLimited()
    {
        string[] many = Errors(Text + string.Concat(Enumerable.Range(0, 5000).Select(i => $"key{i}: 1\n")));

        Assert.Equal(ErrorLimit.Most + 1, many.Length);
        Assert.StartsWith("deck.yaml:117: there are more errors", many[^1]);
        AssertOneError(Errors(With("72 mm", new string('7', 1001))), 6, "limit of 1000 characters");
        AssertOneError(Errors($"{Text}{new string('k', 201)}: 1"), 18, "limit of 200 characters");
    }

    [Theory]
    [InlineData("kind: fatigue\nsource: deck.yaml", "itself a fatigue deck")]
    [InlineData("kind: drive\nlinks: [{from: a, to: b, cycloid: deck.yaml}]", "not a deck of 'kind: cycloid'")]
    public void ADeckThatNamesItselfIsRefused(string deck, string words) =>
        Assert.Contains(words, Invocation.Fem("check", scratch.Write("deck.yaml", deck)).Errors);
}
