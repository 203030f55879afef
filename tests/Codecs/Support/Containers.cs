using TextCompression.Codecs.Formats;

namespace TextCompression.Tests.Support;

/// <summary>Writes and reads whole streams in memory, as the cmdlets do with files.</summary>
internal static class Containers
{
    public static WriterSettings Using(string chain) => new() { Chain = MethodChain.Parse(chain) };

    public static byte[] Write(this WriterSettings settings, byte[] original, int pieceLength = int.MaxValue)
    {
        using MemoryStream packed = new();
        using FormatWriter writer = FormatCatalog.CreateWriter(packed, settings);
        foreach (byte[] piece in original.Chunk(pieceLength))
        {
            writer.Write(piece);
        }

        writer.Finish();
        return packed.ToArray();
    }

    public static byte[] Read(byte[] packed, ReaderSettings settings = null)
    {
        using SourceBuffer source = new(new MemoryStream(packed));
        using FormatReader reader = FormatCatalog.Tcz.CreateReader(source, settings ?? new());
        return reader.ReadAll(int.MaxValue);
    }

    public static CompressionError ErrorOf(Action action) => Assert.Throws<CompressionException>(action).Error;
}
