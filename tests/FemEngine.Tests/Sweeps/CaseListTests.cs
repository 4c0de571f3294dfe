using FemEngine.Formats;
using FemEngine.Sweeps;
using FemEngine.Tests.Formats;

namespace FemEngine.Tests.Sweeps;

public sealed class CaseListTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("Disk.Width (mm),Disk.Material\n1.5,steel\n2,pla")]
    [InlineData("DISK.WIDTH (MM);DISK.MATERIAL\n1,5;steel\n2;pla")]
    [InlineData(",,,\n,disk.width (mm),,disk.material,\n,1.5,,steel,\n,2,,pla,")]
    [InlineData("disk.width,disk.material\nmm,-\n1.5,steel\n2,pla")]
    [InlineData("disk.width\tdisk.material\n[мм]\t\n1,5\tsteel\n2\tpla")]
    [InlineData("sep=;\nShop report;\nSizes;Stock\ndisk.width, mm;disk.material\n1,5;steel\n2;pla\nTotal;")]
    [InlineData("Case,disk.width mm,disk.material,Remarks\n1,1.5,steel,\"thin, 1/16\"\"\"\n2,2,pla,")]
    public void ATableReadsAsItsCleanTwin(string table)
    {
        Variation cases = CaseList.Read(scratch.Write("cases.csv", table));

        Assert.Equal(["disk.width", "disk.material"], cases.Keys);
        Assert.Equal([["1.5 mm", "steel"], ["2 mm", "pla"]], cases.Rows);
    }

    [Theory]
    [InlineData("Report\nmodel\nplane_stress\nplane_strain", "model", "plane_stress")]
    [InlineData("parts.Plate.material\nA\nB", "parts.Plate.material", "A")]
    [InlineData("disk.width (mm)\n1,5\n2", "disk.width", "1.5 mm")]
    [InlineData("disk.width, mm\n1,5\n2", "disk.width", "1.5 mm")]
    [InlineData("ring.pins,Примітка\n8,мало\n9,", "ring.pins", "8")]
    [InlineData("disk.width\n0.5\"\n1\"", "disk.width", "0.5\"")]
    [InlineData("probes.0.at\n[1 mm, 2 mm]\n[3 mm, 4 mm]", "probes.0.at", "[1 mm, 2 mm]")]
    [InlineData("load.speed_min\n5 rpm\n6 rpm", "load.speed_min", "5 rpm")]
    public void AValueIsNeverTakenForAHeadingOrAUnit(string table, string key, string first)
    {
        Variation cases = CaseList.Read(scratch.Write("cases.csv", table));

        Assert.Equal((key, first, 2), (cases.Keys.Single(), cases.Rows[0][0], cases.Rows.Length));
    }

    [Theory]
    [InlineData("disk.width (mm);ring.pins\n1,920;8", 2, "is ambiguous")]
    [InlineData("disk.width (mm),ring.pins\n2,8\n,9", 3, "no value for 'disk.width'")]
    [InlineData("disk.width (mm),ring.pins\n#N/A,8", 2, "no value for 'disk.width'")]
    [InlineData("disk.width (mm),,ring.pins\n2,,8\n2,5,8", 3, "'5' stands under no key")]
    [InlineData("disk.width (mm),Disk.Width (mm)\n2,3", 1, "two columns")]
    [InlineData("disk.width (mm),what if?\n2,3", 1, "is not a key")]
    [InlineData("3,steel\ndisk.width (mm),disk.material\n2,pla", 1, "above the header")]
    [InlineData("disk.width (mm)\n", 1, "no cases")]
    public void ATableInDoubtIsRefusedAtItsLine(string table, int line, string words)
    {
        InputError error = Assert.Throws<InputException>(() => CaseList.Read(scratch.Write("cases.csv", table)))
            .Errors.Single();

        Assert.Contains(words, error.Message);
        Assert.Equal(line, error.Place.Line);
    }
}
