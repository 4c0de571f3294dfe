using System.Globalization;
using System.Text.RegularExpressions;
using FemEngine.Tests.Formats;
using static FemEngine.Tests.Cli.InpSamples;
using static FemEngine.Tests.Cli.Invocation;

namespace FemEngine.Tests.Cli;

/// <summary>Our files beside CalculiX's own: the same in every column, but for the last digits.</summary>
[Trait("Category", "External")]
public sealed partial class CalculixLayoutTests : IDisposable
{
    private const string Transform = "*TRANSFORM, NSET=TOP\n0.6, 0.8, 0, -0.8, 0.6, 0\n";
    private const string Orientation = "*ORIENTATION, NAME=Or1\n0.8, 0, 0.6, 0, 1, 0\n";

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void EveryStaticTableAndFieldMatches() => Compare(Oriented(Transform + Orientation) + """
        *STEP
        *STATIC
        *BOUNDARY
        BASE, 1, 3
        *CLOAD
        7, 1, 0.001
        *TEMPERATURE
        NALL, 2
        *NODE PRINT, NSET=TOP
        U, NT
        *NODE PRINT, NSET=BASE, TOTALS=YES
        RF
        *NODE PRINT, NSET=TOP, GLOBAL=YES, TOTALS=ONLY
        U, RF
        *EL PRINT, ELSET=EALL, TOTALS=YES
        S, E, ME, ENER, EVOL, ELSE, COORD, EMAS
        *EL PRINT, ELSET=EALL, GLOBAL=YES
        S
        *NODE FILE, GLOBAL=NO
        U, RF, NT
        *EL FILE, GLOBAL=NO
        S, E, ME, ENER, NOE
        *END STEP
        """);

    // CalculiX loses a heat flow into a node that has axes of its own.
    [Fact]
    public void HeatTablesAndFieldsMatch() => Compare(Oriented(Orientation) + """
        *STEP
        *HEAT TRANSFER, STEADY STATE
        0.25, 0.25
        *BOUNDARY
        BASE, 11, 11, 20
        *CFLUX
        7, 11, 500
        *NODE PRINT, NSET=NALL, TOTALS=YES
        NT, RFL
        *EL PRINT, ELSET=EALL
        HFL
        *NODE FILE, NSET=TOP
        NT, RFL
        *END STEP
        """, [".dat", ".frd"]);

    // A mode's sign is arbitrary.
    [Fact]
    public void ModalTablesAndHeadersMatch() => Compare(Brick.Replace("7, 1, 1, 2", "7, 1.5, 1.2, 2") + """
        *STEP
        *FREQUENCY
        2
        *BOUNDARY
        BASE, 1, 3
        *NODE PRINT, NSET=TOP
        U
        *NODE FILE
        U
        *END STEP
        """, unsigned: true);

    [Theory]
    [InlineData("C3D4")]
    [InlineData("C3D6")]
    [InlineData("C3D10")]
    [InlineData("C3D15")]
    [InlineData("C3D20")]
    [InlineData("CPS3")]
    [InlineData("CPS4")]
    [InlineData("CPE6")]
    [InlineData("CAX8")]
    public void EveryShapeHasItsTypeNodeOrderAndVolume(string type) => Compare(OneElement(type) + """
        *STEP
        *STATIC
        *BOUNDARY
        NALL, 1, 3
        *EL PRINT, ELSET=EALL
        EVOL
        *NODE FILE
        U
        *END STEP
        """);

    private static string Oriented(string axes) =>
        Brick.Replace("*MATERIAL,", axes + "*MATERIAL,").Replace("MATERIAL=Steel", "MATERIAL=Steel, ORIENTATION=Or1");

    [GeneratedRegex(@"[ -]\d\.\d+E[+-]\d\d|(?<=100CL.{5}) [\d.]{11}")]
    private static partial Regex Number();

    private void Compare(string deck, string[] endings = null, bool unsigned = false)
    {
        scratch.Write("theirs.inp", deck + "\n");
        Outside.Calculix(scratch.Root, "theirs");
        Invocation run = Fem("-i", scratch.Write("ours.inp", deck));
        Assert.Equal((0, ""), (run.Code, run.Errors));

        foreach (string ending in endings ?? [".dat", ".frd", ".sta"])
        {
            string Body(string job) => string.Join('\n', File.ReadLines(scratch[job + ending])
                .Where(line => !line.StartsWith("    1U", StringComparison.Ordinal)));
            string Masked(string job) => Number().Replace(Body(job), number => new string('#', number.Length));
            Assert.Equal(Masked("theirs"), Masked("ours"));

            // Each table is judged against its own largest number.
            string[] Tables(string job) => Body(job).Split(["\n\n", "\n -4", "\n -3"], StringSplitOptions.None);
            double[] Numbers(string table) => [.. Number().Matches(table)
                .Select(number => double.Parse(number.Value, CultureInfo.InvariantCulture))
                .Select(value => unsigned ? Math.Abs(value) : value)];
            foreach ((string theirs, string ours) in Tables("theirs").Zip(Tables("ours")))
            {
                double tolerance = 1e-12 + 2e-4 * Numbers(theirs).Select(Math.Abs).DefaultIfEmpty().Max();
                bool agree = Numbers(theirs).Zip(Numbers(ours))
                    .All(pair => Math.Abs(pair.First - pair.Second) <= tolerance);
                Assert.True(agree, $"CalculiX has\n{theirs}\nand we have\n{ours}");
            }
        }
    }
}
