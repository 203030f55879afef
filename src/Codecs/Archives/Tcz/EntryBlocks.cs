using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Formats.Tcz;
using TextCompression.Codecs.Methods;

namespace TextCompression.Codecs.Archives.Tcz;

/// <summary>Makes the blocks of an archive, with all that they say of their entries, and checks that it is true.</summary>
internal static class EntryBlocks
{
    /// <summary>Where entries are longer, the names of a large archive unpack in a small part of the time of one block.</summary>
    private const int FilteredEntryBytes = 2 << 10;

    public static TczBlock Create(
        ReadOnlySpan<byte> original, CodeUnit unit, long offset, BlockRole role, List<Piece> pieces, WriterSettings settings)
    {
        for (int index = 0; index < pieces.Count; index++)
        {
            // A PDF can pass for text, and so can a few bytes of Brotli, which only its name betrays.
            Piece piece = pieces[index];
            bool mayBeText =
                FormatCatalog.ForPath(piece.Info.Name) is null && ForeignFormats.RefusalOf(piece.In(original)) is null;
            pieces[index] = mayBeText ? piece with { Content = ContentOf(piece.In(original), unit) } : piece;
        }

        bool hasFilter = pieces.Count > 1 && original.Length / pieces.Count < FilteredEntryBytes;
        Note names = NamesNote.Create(role, pieces, hasFilter, settings.Method.Level);
        Note details = DetailsNote.Create(pieces, names, settings.Method.Level);
        using PackedBlock packed = settings.Chain.Compress(original, settings.Method);
        using ByteBuffer joined = new();
        ReadOnlySpan<byte> text = role == BlockRole.WholeEntries ? TextOf(original, unit, pieces, joined) : original;
        Notes usual = BlockNotes.For(text, unit, packed, settings, hasOthers: true);
        return TczBlock.Frame(original, packed, unit, offset, settings, Notes.Of([names, details, .. usual.Parse()]));
    }

    /// <summary>
    /// Throws unless a lookup or a search that trusts the notes of a block of whole entries would miss nothing.
    /// </summary>
    public static void Check(TczBlock block, ReadOnlySpan<byte> original)
    {
        NamesNote names = new(block.Notes);
        List<Piece> pieces = DetailsNote.Read(block.Notes, names, names.Read(), original.Length);
        foreach (Piece piece in pieces)
        {
            if (!names.MayHold(piece.Info.Name)
                || (piece.Content != PieceContent.Unknown && piece.Content != ContentOf(piece.In(original), block.Header.Unit)))
            {
                throw Failure.Corrupt("a block's list of entries does not match its content");
            }
        }

        using ByteBuffer joined = new();
        BlockNotes.Check(block, TextOf(original, block.Header.Unit, pieces, joined));
    }

    private static PieceContent ContentOf(ReadOnlySpan<byte> piece, CodeUnit unit)
    {
        bool isText = TextShape.UnitOf(piece) == unit && (unit == CodeUnit.Byte
            ? TextShape.IsByteText(piece) && piece.IndexOf((byte)0) < 0
            : piece.Length % unit.Width() == 0 && !FormatDetector.IsTar(piece) && EncodingChange.Find(piece, unit) is null);
        return !isText ? PieceContent.Unknown
            : unit != CodeUnit.Byte || Utf8Lines.IsValid(piece) ? PieceContent.Text
            : PieceContent.OtherText;
    }

    /// <summary>
    /// What the notes of whole entries describe: those that are text, each without a byte order mark and with a last line feed.
    /// Else the first line of one would be hidden behind the last of another.
    /// </summary>
    private static ReadOnlySpan<byte> TextOf(ReadOnlySpan<byte> original, CodeUnit unit, List<Piece> pieces, ByteBuffer joined)
    {
        System.Text.Encoding encoding = System.Text.Encoding.GetEncoding(unit.CodePage());
        (byte[] mark, byte[] lineFeed) = (encoding.GetBytes("\uFEFF"), encoding.GetBytes("\n"));
        joined.Reserve(original.Length + (pieces.Count * lineFeed.Length));
        foreach (Piece piece in pieces.Where(piece => piece.Content != PieceContent.Unknown))
        {
            ReadOnlySpan<byte> text = piece.In(original);
            text = text.StartsWith(mark) ? text[mark.Length..] : text;
            joined.Write(text);
            joined.Write(text.IsEmpty || text.EndsWith(lineFeed) ? [] : lineFeed);
        }

        return joined.Span;
    }
}
