using System.Text;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Formats.Tcz;

namespace TextCompression.Tests.Formats.Tcz;

/// <summary>Runs of tiny blocks, which the writer makes only for megabytes of input.</summary>
internal static class Runs
{
    /// <summary>A stored block for each text, and then the end mark.</summary>
    public static byte[][] Pieces(params string[] texts) => Pieces([.. texts.Select(text => (text, default(Notes)))]);

    public static byte[][] Pieces(params (string Text, Notes Notes)[] blocks)
    {
        List<byte[]> pieces = [];
        List<IndexEntry> index = [];
        WriterSettings settings = Containers.Using("Stored");
        foreach ((string text, Notes notes) in blocks)
        {
            using TczBlock block = TczBlock.Create(
                Samples.Utf8(text), CodeUnit.Byte, index.Sum(entry => entry.OriginalLength), settings, notes);
            pieces.Add(block.Bytes.ToArray());
            index.Add(block.Entry);
        }

        using ByteBuffer mark = EndMark.Create(index);
        return [.. pieces, mark.ToArray()];
    }

    public static byte[] Join(params IEnumerable<byte[]> pieces) => [.. pieces.SelectMany(piece => piece)];

    public static (string Text, List<string> Warnings) Salvage(byte[] packed)
    {
        List<string> warnings = [];
        using SourceBuffer source = new(new MemoryStream(packed));
        using TczSalvager salvager = new(source, new() { Warn = warnings.Add });
        return (Encoding.UTF8.GetString(salvager.ReadAll(int.MaxValue)), warnings);
    }
}
