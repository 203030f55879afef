using System.Buffers.Binary;
using System.IO.Hashing;
using TextCompression.Codecs.Methods;
using TextCompression.Codecs.Methods.Columns;
using TextCompression.Codecs.Methods.Standard;

namespace TextCompression.Codecs.Archives.Tcz;

/// <summary>
/// The end of both notes of an archive: a packed table with a line for each entry, and a checksum of the note. Lines, because
/// Columns finds the counters in names and the steps between times. A checksum of its own, so that a listing need not read the
/// payload, and so that entries keep their names when that is damaged.
/// </summary>
internal static class NoteTable
{
    public const int MaxBytes = 1 << 20;

    /// <summary>Up to here, a line or two, nothing is gained by packing.</summary>
    private const int StoredBytes = 64;

    private const int ChecksumBytes = sizeof(uint);

    /// <summary>Adds the table and the checksum to what a note holds so far, and returns its value.</summary>
    /// <param name="note">The start of the note.</param>
    /// <param name="table">The lines.</param>
    /// <param name="before">What the checksum covers before the note itself.</param>
    /// <param name="level">The level that the user asked for.</param>
    public static ArraySegment<byte> Close(
        ByteBuffer note, ReadOnlySpan<byte> table, ReadOnlySpan<byte> before, CompressionLevel level)
    {
        Method method = table.Length <= StoredBytes ? MethodCatalog.Get<Stored>()
            : level == CompressionLevel.Fastest ? MethodCatalog.Get<Zstd>()
            : MethodCatalog.Get<ColumnsMethod>();
        using PackedBlock packed = PackedBlock.Of(method, table, MethodSettings.Default);
        Stage.WriteList(packed.Stages, note);
        note.Write(packed.Payload.Span);
        note.WriteUInt32(ChecksumOf(before, note.Span));
        return new(note.ToArray());
    }

    /// <summary>A note without its checksum, which must hold.</summary>
    public static ArraySegment<byte> Checked(ArraySegment<byte>? note, ReadOnlySpan<byte> before) =>
        note is { Count: >= ChecksumBytes } value && ChecksumOf(before, value.AsSpan()[..^ChecksumBytes])
            == BinaryPrimitives.ReadUInt32LittleEndian(value.AsSpan()[^ChecksumBytes..])
            ? new(value.Array!, value.Offset, value.Count - ChecksumBytes)
            : throw Failure.Corrupt("a block's list of entries fails its checksum");

    public static ByteBuffer Unpack(ReadOnlySpan<byte> packed)
    {
        ByteReader reader = new(packed);
        Stage[] stages = Stage.ReadList(ref reader, MaxBytes);
        if (stages is not [{ Method: Stored or Zstd or ColumnsMethod }])
        {
            throw Invalid();
        }

        ByteBuffer table = new();
        Stage.ExpandAll(stages, reader.Rest, table.Append(stages[0].InputLength), MethodSettings.Default);
        return table;
    }

    /// <summary>Takes the bytes before a separator from the rest of a table.</summary>
    public static ReadOnlySpan<byte> Take(scoped ref ReadOnlySpan<byte> rest, char separator)
    {
        int end = rest.IndexOf((byte)separator);
        ReadOnlySpan<byte> field = end >= 0 ? rest[..end] : throw Invalid();
        rest = rest[(end + 1)..];
        return field;
    }

    public static CompressionException Invalid() => Failure.Corrupt("a block's list of entries is not valid");

    private static uint ChecksumOf(ReadOnlySpan<byte> before, ReadOnlySpan<byte> note)
    {
        Crc32 crc = new();
        crc.Append(before);
        crc.Append(note);
        return crc.GetCurrentHashAsUInt32();
    }
}
