using System.Text;
using TextCompression.Codecs.Methods;
using TextCompression.Codecs.Methods.Standard;

namespace TextCompression.Codecs.Search.Merging;

/// <summary>
/// The lines that were read ahead before a text had to be closed. They are kept compressed, since the more of them fit,
/// the less often the text is decoded again.
/// </summary>
/// <param name="maxBytes">About how much memory it may take.</param>
internal sealed class Backlog(int maxBytes)
{
    private static readonly MethodSettings Quickly = new() { Level = CompressionLevel.Fastest };

    private readonly Queue<(byte[] Packed, int Length)> _pages = new();
    private readonly int _pageBytes = Math.Min(32 << 10, maxBytes / 4);
    private byte[] _page = [];
    private int _position;

    /// <summary>Takes lines until it is full or there are no more.</summary>
    /// <param name="next">Gives a line, or null at the end. It must not throw.</param>
    public void Fill(Func<MergedLine?> next)
    {
        using ByteBuffer page = new(), packed = new();
        for (long total = _pageBytes; total < maxBytes; total += packed.Length)
        {
            page.Clear();
            while (page.Length < _pageBytes && next() is { } line)
            {
                Write(line, page);
            }

            if (page.Length == 0)
            {
                return;
            }

            packed.Clear();
            ZstdBlocks.Plain.Compress(page.Span, packed, Quickly);
            _pages.Enqueue((packed.ToArray(), page.Length));
        }
    }

    public MergedLine? Take()
    {
        if (_position == _page.Length)
        {
            (byte[]? packed, int length) = _pages.Count > 0 ? _pages.Dequeue() : default;
            (_page, _position) = (new byte[length], 0);
            if (packed is null)
            {
                return null;
            }

            ZstdBlocks.Plain.Fill(packed, _page);
        }

        ByteReader reader = new(_page.AsSpan(_position));
        MergedLine line = Read(ref reader);
        _position = _page.Length - reader.Rest.Length;
        return line;
    }

    private static void Write(MergedLine line, ByteBuffer page)
    {
        page.WriteVarint(line.Line.Number);
        page.WriteVarint(line.Line.Time.ToBinary());
        Write(line.Line.Text, page);
        page.WriteVarint(line.Pattern);
        page.Write((byte)(line.Context is null ? 0 : 1));
        if (line.Context is { } context)
        {
            Write(context.Before, page);
            Write(context.After, page);
            page.WriteVarint(context.ShownBefore);
            page.WriteVarint(context.ShownAfter);
        }
    }

    private static void Write(string[] lines, ByteBuffer page)
    {
        page.WriteVarint(lines.Length);
        Array.ForEach(lines, line => Write(line, page));
    }

    private static void Write(string line, ByteBuffer page)
    {
        int length = Encoding.UTF8.GetByteCount(line);
        page.WriteVarint(length);
        page.Append(length);
        Encoding.UTF8.GetBytes(line, 0, line.Length, page.Segment.Array!, page.Length - length);
    }

    private MergedLine Read(ref ByteReader reader) => new(
        new((long)reader.ReadVarint(), DateTime.FromBinary((long)reader.ReadVarint()), ReadLine(ref reader)),
        (int)reader.ReadVarint(),
        reader.ReadByte() == 0
            ? null
            : new(ReadLines(ref reader), ReadLines(ref reader), (int)reader.ReadVarint(), (int)reader.ReadVarint()));

    private string[] ReadLines(ref ByteReader reader)
    {
        string[] lines = new string[reader.ReadVarint()];
        for (int index = 0; index < lines.Length; index++)
        {
            lines[index] = ReadLine(ref reader);
        }

        return lines;
    }

    private string ReadLine(ref ByteReader reader)
    {
        int length = reader.ReadSized().Length;
        return Encoding.UTF8.GetString(_page, _page.Length - reader.Rest.Length - length, length);
    }
}
