using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Formats.Tcz;

namespace TextCompression.Tests.Formats.Tcz;

/// <summary>Runs of tiny blocks, which the writer makes only for megabytes of input.</summary>
internal static class Runs
{
    /// <summary>A stored block for each text, and then the end mark.</summary>
    public static byte[][] Pieces(params string[] texts)
    {
        List<byte[]> pieces = [];
        List<IndexEntry> index = [];
        WriterSettings settings = Containers.Using("Stored");
        foreach (string text in texts)
        {
            using TczBlock block = TczBlock.Create(
                Samples.Utf8(text), CodeUnit.Byte, index.Sum(entry => entry.OriginalLength), settings);
            pieces.Add(block.Bytes.ToArray());
            index.Add(block.Entry);
        }

        using ByteBuffer mark = EndMark.Create(index);
        return [.. pieces, mark.ToArray()];
    }

    public static byte[] Join(params IEnumerable<byte[]> pieces) => [.. pieces.SelectMany(piece => piece)];
}
