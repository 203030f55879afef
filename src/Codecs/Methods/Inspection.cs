namespace TextCompression.Codecs.Methods;

/// <summary>
/// What a method reports about one block while it compresses it. Each part is filled only when it is asked for.
/// </summary>
internal sealed class Inspection
{
    /// <summary>
    /// The bits of the coded symbols alone, with no table, side data or padding; null where that has no meaning.
    /// </summary>
    public long? PayloadBits { get; set; }

    /// <summary>When present, receives a row for each symbol or phrase that has a code.</summary>
    public List<CodeEntry>? Table { get; init; }

    /// <summary>When present, receives the tokens in input order. Their codes add up to <see cref="PayloadBits"/>.</summary>
    public Action<CodedToken>? Trace { get; init; }

    /// <summary>The passes of a method that makes several.</summary>
    public List<CodingPass> Passes { get; } = [];

    /// <summary>Values that the method picked itself for options that the user left out.</summary>
    public OptionValues Chosen { get; set; } = OptionValues.None;
}

/// <summary>A row of a code table.</summary>
/// <param name="Bytes">What the code stands for; empty for a control code such as a case shift.</param>
/// <param name="Count">How often it was coded.</param>
/// <param name="Code">Its bits as 0 and 1; null where a symbol has no bits of its own.</param>
/// <param name="Group">The group or mode that it belongs to.</param>
/// <param name="Label">The name of a control code.</param>
internal readonly record struct CodeEntry(byte[] Bytes, long Count, string? Code, string? Group = null, string? Label = null);

/// <summary>One coded token.</summary>
/// <param name="Offset">Where its bytes start in the block.</param>
/// <param name="Length">How many bytes it stands for; zero for a shift.</param>
/// <param name="Token">The token in the method's own notation.</param>
/// <param name="Code">Its bits as 0 and 1; null where a symbol has no bits of its own.</param>
internal readonly record struct CodedToken(int Offset, int Length, string Token, string? Code);

/// <summary>One pass of a repeated method: its whole output, tables included, and the code that it used.</summary>
internal sealed record CodingPass(int OutputBytes, long PayloadBits, IReadOnlyList<CodeEntry> Table);
