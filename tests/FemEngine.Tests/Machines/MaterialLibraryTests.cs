using FemEngine.Machines.Materials;

namespace FemEngine.Tests.Machines;

public class MaterialLibraryTests
{
    [Fact]
    public void EveryMaterialIsStableYieldsAtASmallStrainAndIsMarkedTypical() =>
        Assert.All(MaterialLibrary.All, material =>
        {
            Assert.InRange(material.PoissonsRatio, 0.25, 0.47);
            Assert.InRange(material.YieldStrength.Value / material.YoungsModulus, 0.001, 0.04);
            Assert.Equal(MaterialValues.All, material.Typical);
            Assert.Same(material, MaterialLibrary.Find(material.Name));
        });

    [Theory]
    [InlineData("STEEL", "steel")]
    [InlineData("c45", "C45")]
    [InlineData("Aluminum", "aluminium")]
    [InlineData("PTFE", "ptfe")]
    [InlineData("rigid", null)]
    public void NamesMatchInAnyCaseAndSpelling(string typed, string? name) =>
        Assert.Equal(name, MaterialLibrary.Find(typed)?.Name);
}
