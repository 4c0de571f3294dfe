using System.Text.RegularExpressions;
using FemEngine.Decks.Units;

namespace FemEngine.Tests.Decks;

/// <summary>Works out each unit from the symbols in its spelling, and the symbols from their definitions.</summary>
public partial class UnitDefinitionTests
{
    private const double Inch = 0.0254, Pound = 0.45359237, Gravity = 9.80665, PoundForce = Pound * Gravity;

    private static readonly Dictionary<char, double> Prefixes = new()
    {
        ['u'] = 1e-6,
        ['m'] = 1e-3,
        ['c'] = 1e-2,
        ['d'] = 0.1,
        ['k'] = 1e3,
        ['M'] = 1e6,
        ['G'] = 1e9,
    };

    // In SI units.
    private static readonly (string Names, double Size)[] Symbols =
    [
        ("m s sec N Pa W J K rad Hz V A ohm H Nm", 1), ("g", 1e-3), ("t", 1000), ("min", 60), ("h", 3600),
        ("in", Inch), ("ft", 12 * Inch), ("mph", 1609.344 / 3600), ("ha", 1e4), ("acre", 4046.8564224),
        ("lb", Pound), ("lbf", PoundForce), ("kip", 1000 * PoundForce), ("kgf", Gravity), ("tf", 1000 * Gravity),
        ("psi", PoundForce / Inch / Inch), ("ksi", 1e3 * PoundForce / Inch / Inch),
        ("Msi", 1e6 * PoundForce / Inch / Inch), ("bar", 1e5), ("hp", 745.69987158227022), ("PS", 735.49875),
        ("deg", Math.PI / 180), ("arcmin", Math.PI / 10800), ("rev", Math.Tau), ("rpm", Math.Tau / 60),
        ("degF", 5.0 / 9),
    ];

    [Fact]
    public void EveryUnitHasTheSizeThatItsSymbolsGive()
    {
        foreach (Dimension dimension in SheetDimensions.Every.Except([Dimensions.Temperature, Dimensions.Percentage]))
        {
            double Scale(Unit unit) => unit.Convert(1) / (dimension == Dimensions.Acceleration && unit.Spellings == "g"
                ? Gravity
                : Size(unit.Spellings.Split(' ')[0]));
            Assert.All(dimension.Units, unit => Assert.True(
                Math.Abs((Scale(unit) / Scale(dimension.Units[0])) - 1) < 1e-13,
                $"{unit.Spellings}: {Scale(unit) / Scale(dimension.Units[0])}"));
            Assert.All(dimension.Units.SelectMany(unit => unit.Spellings.Split(' ')),
                spelling => Assert.Equal(spelling, UnitSpelling.Plain(spelling)));
        }
    }

    [Theory]
    [InlineData("1 м", "1 m")]
    [InlineData("25 мкм", "25 um")]
    [InlineData("30 град.", "30 deg")]
    [InlineData("2 тс", "2000 kgf")]
    [InlineData("85 H·м", "85 Nm")]
    [InlineData("2,1·10^5 МПа", "210 GPa")]
    [InlineData("2,1×10⁶ кгс/см2", "21000 kgf/mm^2")]
    [InlineData("5 Н/мм³", "5 MPa/mm")]
    [InlineData("20 °С", "68 degF")]
    [InlineData("-40 deg C", "-40 ℉")]
    [InlineData("90 хв", "1.5 h")]
    [InlineData("2 год", "120 min")]
    [InlineData("9,8 м/c²", "9.8 m/s^2")]
    [InlineData("1500 об/хв", "25 rev/s")]
    [InlineData("1500 1/min", "25 rev/s")]
    [InlineData("1500 мин-1", "25 rev/s")]
    [InlineData("7850 кг/м3", "7.85 g/cm^3")]
    [InlineData("12·10⁻⁶ 1/°С", "12e-6 /K")]
    [InlineData("12e-6 К^-1", "12e-6 /K")]
    [InlineData("2 К/мм", "2 K/mm")]
    [InlineData("45 Вт/(м·град)", "45 W/m·K")]
    [InlineData("0,47 кДж/(кг·°С)", "470 J/(kg*K)")]
    [InlineData("1 к.с.", "735.49875 W")]
    [InlineData("1 л. с.", "1 PS")]
    [InlineData("3 кВт/(м²·К)", "3000 W/(m^2*K)")]
    [InlineData("36 км/год", "10 m/s")]
    [InlineData("2 кг·м²", "2 kg*m^2")]
    [InlineData("2 кН/мм", "2000 N/mm")]
    [InlineData("2 Н·м·с/рад", "2 N*m*s/rad")]
    [InlineData("435 мОм", "0.435 \u2126")]
    [InlineData("3 мГн", "0.003 H")]
    [InlineData("2 га/год", "2 ha/h")]
    [InlineData("50 ц/га", "5 t/ha")]
    [InlineData("0,2 мм/об", "0.2 mm/rev")]
    public void AsPeopleTypeIt(string typed, string plain)
    {
        Dimension dimension = SheetDimensions.Every.First(each => QuantityReader.Read(plain, each).Problem is null);
        QuantityReading reading = QuantityReader.Read(typed, dimension);

        Assert.Null(reading.Problem);
        Assert.Equal(1, reading.Value / QuantityReader.Read(plain, dimension).Value, 1e-13);
    }

    private static double Size(string spelling) => spelling.Split('/')
        .Select(side => Power().Matches(side).Aggregate(1.0, (size, power) => size * Math.Pow(
            Symbol(power.Groups[1].Value), power.Groups[2].Success ? power.Groups[2].Value[0] - '0' : 1)))
        .Aggregate((above, below) => above / below);

    private static double Symbol(string name) =>
        Array.Find(Symbols, symbol => symbol.Names.Split(' ').Contains(name)) is { Names: not null } known
            ? known.Size
            : Prefixes[name[0]] * Symbol(name[1..]);

    [GeneratedRegex(@"([A-Za-z]+)(?:\^(\d))?")]
    private static partial Regex Power();
}
