using System.IO.Compression;

namespace FemEngine.Reports.Views;

/// <summary>Makes arrays small for the viewer. <c>unpack.js</c> undoes it.</summary>
internal static class Packing
{
    /// <summary>A single-precision number without its last byte, and so good to 1 part in 65,536.</summary>
    public static int ShortFloat(double value) => (BitConverter.SingleToInt32Bits((float)value) + 0x80) >> 8;

    /// <summary>
    /// Deflates small numbers, their signs folded into the lowest bit. All the first bytes come first, then all the
    /// second, and so on, which makes long runs of the high ones.
    /// </summary>
    public static byte[] Pack(int[] words)
    {
        int count = words.Length;
        var planes = new byte[4 * count];
        for (int i = 0; i < count; i++)
        {
            int folded = (words[i] << 1) ^ (words[i] >> 31);
            planes[i] = (byte)folded;
            planes[count + i] = (byte)(folded >> 8);
            planes[2 * count + i] = (byte)(folded >> 16);
            planes[3 * count + i] = (byte)(folded >> 24);
        }

        var packed = new MemoryStream();
        var options = new ZLibCompressionOptions
        {
            CompressionLevel = 2,
            CompressionStrategy = ZLibCompressionStrategy.RunLengthEncoding,
        };
        using (var deflate = new ZLibStream(packed, options))
        {
            deflate.Write(planes);
        }

        return packed.ToArray();
    }
}
