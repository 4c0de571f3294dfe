using System.Text;
using FemEngine.Formats;
using FemEngine.Formats.Text;

namespace FemEngine.Tests.Formats;

public class TextFileTests
{
    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("utf-32")]
    [InlineData("utf-32BE")]
    public void UnicodeReadsTheSameWithOrWithoutAMark(string name)
    {
        const string Text = "# Редуктор\nwidth: 12 мм\n";
        Encoding encoding = Encoding.GetEncoding(name);

        Assert.Equal(Text, TextFile.Decode(encoding.GetBytes(Text)));
        Assert.Equal(Text, TextFile.Decode([.. encoding.GetPreamble(), .. encoding.GetBytes(Text)]));
    }

    [Fact]
    public void EveryLineEndingBecomesALineFeed() => Assert.Equal("a\nb\nc\n", TextFile.Decode("a\r\nb\rc\n\u001A"u8));

    [Fact]
    public void AFileReadsAsItsBytesDecode()
    {
        using var folder = new ScratchFolder();

        Assert.Equal("a\n\nб\nc\n", TextFile.Read(folder.Write("text", "\uFEFFa\r\n\r\nб\rc\r\n\u001A"), 1));
        Assert.Equal("", TextFile.Read(folder.Write("empty", ""), 1));
    }

    [Fact]
    public void BytesThatAreNotUtf8SpoilOnlyThemselves() =>
        Assert.Equal($"#{TextFile.Undecodable}\na", TextFile.Decode([(byte)'#', 0xEC, (byte)'\n', (byte)'a']));

    [Fact]
    public void AnEndlessFileIsRefused()
    {
        if (!OperatingSystem.IsWindows())
        {
            Assert.Contains(
                "limit of 2 MB", Assert.Throws<InputException>(() => TextFile.Read("/dev/zero", 2)).Message);
        }
    }

    [Theory]
    [InlineData("absent", "no such file")]
    [InlineData("", "is a folder")]
    [InlineData("binary", "not a text file")]
    [InlineData("large", "limit of 1 MB")]
    public void AnUnreadableFileGetsItsCause(string name, string cause)
    {
        using var folder = new ScratchFolder();
        folder.Write("binary", "PK\u0003\u0004\0\0");
        folder.Write("large", new string('#', (1 << 20) + 1));

        var error = Assert.Throws<InputException>(() => TextFile.Read(folder[name], maxMegabytes: 1));

        Assert.StartsWith($"{folder[name]}:1: ", error.Message);
        Assert.Contains(cause, error.Message);
    }
}
