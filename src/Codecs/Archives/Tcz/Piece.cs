namespace TextCompression.Codecs.Archives.Tcz;

/// <summary>What a block of an archive holds. Its note of names stores these numbers.</summary>
internal enum BlockRole : byte
{
    WholeEntries,

    /// <summary>The start of a long entry, which has its blocks to itself.</summary>
    Start,
    Middle,
    End,
}

/// <summary>What a search may assume of a piece without decoding it. A note of details stores these letters.</summary>
internal enum PieceContent : byte
{
    /// <summary>Anything, such as a .gz, which the notes of its block do not describe.</summary>
    Unknown = (byte)'x',

    /// <summary>Unicode text in the unit of its block.</summary>
    Text = (byte)'t',

    /// <summary>Text in bytes that are not valid UTF-8.</summary>
    OtherText = (byte)'o',
}

/// <summary>An entry, or as much of a long one as lies in one block.</summary>
/// <param name="Info">The entry, with the length of this piece.</param>
/// <param name="Start">Where the piece starts in the block's original bytes.</param>
/// <param name="Content">What it holds.</param>
internal sealed record Piece(EntryInfo Info, int Start, PieceContent Content = PieceContent.Unknown)
{
    public int Length => (int)Info.Length.GetValueOrDefault();

    public ReadOnlySpan<byte> In(ReadOnlySpan<byte> original) => original.Slice(Start, Length);
}
