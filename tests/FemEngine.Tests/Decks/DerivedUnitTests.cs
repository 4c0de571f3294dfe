using FemEngine.Decks.Units;

namespace FemEngine.Tests.Decks;

public class DerivedUnitTests
{
    [Theory]
    [InlineData("1 h", "60 min", "3600 s", "3.6e6 ms")]
    [InlineData("1 g", "9.80665 m/s²", "9806.65 mm/s^2", "32.17405 ft/s^2")]
    [InlineData("60 rpm", "1 rev/s", "6.283185 rad/s")]
    [InlineData("1 lb/in^3", "27679.9 kg/m³", "27.6799 g/cm^3", "27.6799e-9 t/mm^3")]
    [InlineData("18e-6 /K", "18e-6 1/°C", "18 µm/(m·K)", "10e-6 /degF")]
    [InlineData("1 K/mm", "1000 degC/m")]
    [InlineData("1000 W/(m K)", "1 W/(mm*K)")]
    [InlineData("1000 J/(kg*K)", "1 kJ/(kg·°C)")]
    [InlineData("1 kW", "1000 W", "1e6 mW")]
    [InlineData("1 W/mm^2", "100 W/cm^2", "1000 kW/m^2", "1e6 W/m^2")]
    [InlineData("1 W/mm^3", "1000 W/cm^3", "1e6 kW/m^3", "1e9 W/m^3")]
    [InlineData("1 kW/(m^2*K)", "1000 W/(m²·K)")]
    public void EqualQuantitiesReadTheSame(params string[] spellings)
    {
        Dimension dimension = Dimensions.All.Single(each => QuantityReader.Read(spellings[0], each).Problem is null);
        double first = QuantityReader.Read(spellings[0], dimension).Value;
        Assert.All(
            spellings, spelling => Assert.Equal(1, QuantityReader.Read(spelling, dimension).Value / first, 1e-6));
    }
}
