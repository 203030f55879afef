using System.Buffers.Text;
using TextCompression.Codecs.Formats.Tcz;

namespace TextCompression.Codecs.Archives.Tcz;

/// <summary>The lengths, times and modes of the entries in a block, in the order of their names.</summary>
internal static class DetailsNote
{
    private const int LargestMode = 0xFFF;
    private const int LongestNumber = 20;

    public static Note Create(IReadOnlyList<Piece> pieces, Note names, CompressionLevel level)
    {
        using ByteBuffer note = new(), table = new();
        foreach (Piece piece in pieces)
        {
            long? ticks = piece.Info.LastWriteUtc?.Ticks;
            Write(table, piece.Length);
            Write(table, ticks / TimeSpan.TicksPerSecond);
            Write(table, ticks % TimeSpan.TicksPerSecond);
            Write(table, piece.Info.UnixMode & LargestMode);
            table.Write([(byte)piece.Content, (byte)'\n']);
        }

        return new(BlockNotes.DetailsTag, NoteTable.Close(note, table.Span, names.Value, level));
    }

    /// <summary>Throws unless the note is sound, and its pieces fill the block.</summary>
    /// <param name="notes">The notes of the block.</param>
    /// <param name="names">Its note of names.</param>
    /// <param name="named">What that note lists.</param>
    /// <param name="originalLength">The length of the block's original bytes.</param>
    public static List<Piece> Read(Notes notes, NamesNote names, List<EntryInfo> named, int originalLength)
    {
        using ByteBuffer table = NoteTable.Unpack(NoteTable.Checked(notes.Find(BlockNotes.DetailsTag), names.Value));
        ReadOnlySpan<byte> rest = table.Span;
        List<Piece> pieces = new(named.Count);
        int start = 0;
        foreach (EntryInfo entry in named)
        {
            long length = Take(ref rest, entry.Kind == EntryKind.File ? originalLength - start : 0) ?? throw NoteTable.Invalid();
            long? seconds = Take(ref rest, DateTime.MaxValue.Ticks / TimeSpan.TicksPerSecond);
            long? ticks = (seconds * TimeSpan.TicksPerSecond) + Take(ref rest, TimeSpan.TicksPerSecond - 1);
            EntryInfo info = entry with
            {
                Length = length,
                LastWriteUtc = ticks is null ? null : new DateTime(ticks.Value, DateTimeKind.Utc),
                UnixMode = (int?)Take(ref rest, LargestMode),
            };
            PieceContent content = NoteTable.Take(ref rest, '\n') is [byte letter] ? (PieceContent)letter : 0;
            pieces.Add(content is PieceContent.Unknown or PieceContent.Text or PieceContent.OtherText
                ? new(info, start, content)
                : throw NoteTable.Invalid());
            start += (int)length;
        }

        return rest.IsEmpty && start == originalLength ? pieces : throw NoteTable.Invalid();
    }

    private static void Write(ByteBuffer table, long? number)
    {
        if (number is null)
        {
            table.Write((byte)'-');
        }
        else if (Utf8Formatter.TryFormat(number.Value, table.Reserve(LongestNumber), out int length))
        {
            table.Advance(length);
        }

        table.Write((byte)' ');
    }

    private static long? Take(ref ReadOnlySpan<byte> rest, long maximum) => NoteTable.Take(ref rest, ' ') switch
    {
        [(byte)'-'] => null,
        [>= (byte)'0', ..] field
            when Utf8Parser.TryParse(field, out long number, out int length) && length == field.Length
                && number <= maximum => number,
        _ => throw NoteTable.Invalid(),
    };
}
