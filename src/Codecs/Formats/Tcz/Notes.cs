namespace TextCompression.Codecs.Formats.Tcz;

/// <summary>Something that a block says about its content. Its tag's two low bits tell any reader how to treat it.</summary>
/// <remarks>A class, since LINQ over a struct has no precompiled code, and every first call would wait for the JIT.</remarks>
internal sealed record Note(int Tag, ArraySegment<byte> Value)
{
    /// <summary>Whether the content would be misread by a reader that does not know the tag.</summary>
    public bool IsRequired => (Tag & 1) != 0;

    /// <summary>Whether the end mark repeats it, so that a reader can choose among blocks without visiting them.</summary>
    public bool IsIndexed => (Tag & 2) != 0;
}

/// <summary>A row of notes as it is stored: for each a tag, a length and a value, in rising order of tags.</summary>
internal readonly struct Notes(byte[] row)
{
    public const int MaxBytes = Limits.BlockBytes;

    private readonly byte[]? _row = row;

    public ReadOnlySpan<byte> Bytes => _row;

    public bool IsEmpty => Bytes.IsEmpty;

    public static Notes Of(IEnumerable<Note> notes)
    {
        using ByteBuffer bytes = new(MaxBytes);
        foreach (Note note in notes.OrderBy(note => note.Tag))
        {
            bytes.WriteVarint(note.Tag);
            bytes.WriteVarint(note.Value.Count);
            bytes.Write(note.Value);
        }

        return new(bytes.ToArray());
    }

    /// <summary>Consumes a row of a known length, and does not look into it.</summary>
    public static Notes Read(SourceBuffer source, int length)
    {
        using ByteBuffer bytes = new();
        return source.TryCopyTo(bytes, length) ? new(bytes.ToArray()) : throw Failure.Truncated("it ends inside a row of notes");
    }

    /// <summary>The notes one by one. It throws where the row is malformed.</summary>
    public IEnumerable<Note> Parse()
    {
        for (int position = 0, lastTag = -1; position < Bytes.Length;)
        {
            Note note = NoteAt(ref position);
            lastTag = note.Tag > lastTag ? note.Tag : throw Failure.Corrupt("a block's notes are out of order");
            yield return note;
        }
    }

    /// <summary>The value of the note with a tag, if there is one.</summary>
    public ArraySegment<byte>? Find(int tag)
    {
        for (int position = 0; position < Bytes.Length;)
        {
            if (NoteAt(ref position) is var note && note.Tag == tag)
            {
                return note.Value;
            }
        }

        return null;
    }

    /// <summary>Those that the end mark repeats.</summary>
    public Notes Indexed() => IsEmpty ? default : Of(Parse().Where(note => note.IsIndexed));

    /// <summary>Throws where a note is required and this release does not know it.</summary>
    public void RequireUnderstood()
    {
        foreach (Note note in IsEmpty ? [] : Parse())
        {
            if (note is { IsRequired: true, Tag: not (BlockNotes.NamesTag or BlockNotes.DetailsTag) })
            {
                throw new CompressionException(
                    CompressionError.UnsupportedVersion,
                    $"It has a note with the tag {note.Tag}, which this release does not know. Update TextCompression.");
            }
        }
    }

    private Note NoteAt(ref int position)
    {
        ByteReader reader = new(Bytes[position..]);
        int tag = reader.ReadCount(int.MaxValue), length = reader.ReadSized().Length;
        position = Bytes.Length - reader.Rest.Length;
        return new(tag, new(_row!, position - length, length));
    }
}
