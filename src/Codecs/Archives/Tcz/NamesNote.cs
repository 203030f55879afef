using System.Text;
using TextCompression.Codecs.Formats.Tcz;

namespace TextCompression.Codecs.Archives.Tcz;

/// <summary>The names in a block. The end mark repeats them, so they are found with one read, and outlive their block.</summary>
internal sealed class NamesNote
{
    /// <summary>The most entries in a block.</summary>
    public const int MaxCount = 1 << 16;

    /// <summary>Stands for a line feed within a name. UTF-8 never has this byte.</summary>
    private const byte EscapedLineFeed = 0xFF;

    private readonly ArraySegment<byte> _filter;
    private readonly ArraySegment<byte> _table;

    /// <summary>Throws unless the notes have a sound one.</summary>
    public NamesNote(Notes notes)
    {
        Value = notes.Find(BlockNotes.NamesTag) ?? new([]);
        ArraySegment<byte> body = NoteTable.Checked(Value, before: []);
        ByteReader reader = new(body);
        Role = (BlockRole)reader.ReadCount((int)BlockRole.End);
        int filterLength = reader.ReadSized().Length;
        _table = body.After(body.Count - reader.Rest.Length);
        _filter = new(body.Array!, _table.Offset - filterLength, filterLength);
    }

    public ArraySegment<byte> Value { get; }

    public BlockRole Role { get; }

    public static Note Create(BlockRole role, IReadOnlyList<Piece> pieces, bool hasFilter, CompressionLevel level)
    {
        using ByteBuffer note = new(), table = new();
        foreach (Piece piece in pieces)
        {
            foreach (byte value in Encoding.UTF8.GetBytes(piece.Info.Name))
            {
                table.Write(value == '\n' ? EscapedLineFeed : value);
            }

            table.Write(piece.Info.Kind == EntryKind.Folder ? "/\n"u8 : "\n"u8);
        }

        byte[] filter = hasFilter ? NameFilter.Build(pieces) : [];
        note.Write((byte)role);
        note.WriteVarint(filter.Length);
        note.Write(filter);
        return new(BlockNotes.NamesTag, NoteTable.Close(note, table.Span, before: [], level));
    }

    /// <summary>False only where no entry has this name, in any letter case.</summary>
    public bool MayHold(string name) => NameFilter.MayHold(_filter, name);

    /// <summary>The entries, of which only names and kinds are known.</summary>
    public List<EntryInfo> Read()
    {
        using ByteBuffer table = NoteTable.Unpack(_table);
        byte[] bytes = table.Segment.Array!;
        List<EntryInfo> entries = [];
        for (ReadOnlySpan<byte> rest = table.Span; !rest.IsEmpty && entries.Count <= MaxCount;)
        {
            int start = table.Length - rest.Length;
            Span<byte> line = bytes.AsSpan(start, NoteTable.Take(ref rest, '\n').Length);
            for (Span<byte> ahead = line; ahead.IndexOf(EscapedLineFeed) is >= 0 and int escape; ahead = ahead[escape..])
            {
                ahead[escape] = (byte)'\n';
            }

            bool isFolder = line is [.., (byte)'/'];
            string name = Encoding.UTF8.GetString(bytes, start, line.Length - (isFolder ? 1 : 0));
            entries.Add(new(name, isFolder ? EntryKind.Folder : EntryKind.File));
        }

        bool fitsRole = Role == BlockRole.WholeEntries ? entries.Count <= MaxCount : entries is [{ Kind: EntryKind.File }];
        return fitsRole ? entries : throw NoteTable.Invalid();
    }
}
