using System.Buffers.Binary;
using SharpCompress.Compressors.LZMA;

namespace TextCompression.Codecs.Formats.Standard;

/// <summary>
/// Reads LZMA2 data, and leaves the source right behind it. The library decodes, a chunk at a time, so that each chunk can be
/// held to the rules that xz has and the library lacks.
/// </summary>
internal sealed class Lzma2Reader : IDisposable
{
    private const int StepBytes = 16 << 10;
    private const byte Packed = 0x80, HasProperties = 0xC0;

    private readonly SourceBuffer _source;
    private readonly SourceStream _input;
    private readonly LzmaStream _decoder;
    private int _leftInChunk;
    private long _chunkEnd;

    public Lzma2Reader(SourceBuffer source, SourceStream input, XzBlockHeader header)
    {
        (_source, _input, _chunkEnd) = (source, input, source.Position);
        _decoder = LzmaDecoders.ForLzma2(header.DictionaryCode, header.DictionaryBytes, input);
    }

    /// <summary>The count of the next original bytes; zero once, at the end.</summary>
    public int Read(ArraySegment<byte> room)
    {
        if (_leftInChunk == 0 && !StartChunk())
        {
            return 0;
        }

        // A read that fails loses what it had decoded, so reads get shorter towards the end, where a cut would be.
        int wanted = Math.Clamp(_source.Peek(StepBytes).Count / 2, 1, Math.Min(StepBytes, Math.Min(room.Count, _leftInChunk)));
        Require(_input.Guard(() => _decoder.Read(room.Array!, room.Offset, wanted)) == wanted);
        _leftInChunk -= wanted;
        return wanted;
    }

    public void Dispose() => _decoder.Dispose();

    private static void Require(bool condition) => XzFields.Require(condition, "chunk");

    private static int ReadLength(ref ByteReader reader) => BinaryPrimitives.ReadUInt16BigEndian(reader.ReadBytes(2)) + 1;

    /// <summary>
    /// Looks at the next chunk's header, which the library then consumes. False at the mark that ends the data.
    /// </summary>
    private bool StartChunk()
    {
        const int LongestStart = 7;
        Require(_source.Position == _chunkEnd);
        ReadOnlySpan<byte> start = _source.Peek(LongestStart);
        ByteReader reader = new(start, mayBeCut: true);
        byte control = reader.ReadByte();
        if (control == 0)
        {
            Require(_input.Guard(_decoder.ReadByte) < 0);
            return false;
        }

        int storedBytes = _leftInChunk = ReadLength(ref reader);
        if (control >= Packed)
        {
            _leftInChunk += (control & 0x1F) << 16;
            storedBytes = ReadLength(ref reader);

            // The properties are (pb * 5 + lp) * 9 + lc, with pb and lc + lp at most 4. The range coder starts with a zero.
            int properties = control >= HasProperties ? reader.ReadByte() : 0;
            Require(properties / 45 <= 4 && (properties % 9) + (properties / 9 % 5) <= 4 && reader.Rest is [] or [0, ..]);
        }

        _chunkEnd += start.Length - reader.Rest.Length + storedBytes;
        return true;
    }
}
