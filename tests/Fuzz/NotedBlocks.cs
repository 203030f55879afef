using TextCompression.Codecs.Formats.Tcz;

namespace TextCompression.Fuzz;

/// <summary>Makes a .tcz of small blocks with notes.</summary>
internal static class NotedBlocks
{
    /// <summary>A block ends after each line whose length is odd, so that the fuzzer chooses the cuts.</summary>
    public static byte[] Of(byte[] firstBlock, byte[] text) => Blocks(firstBlock, text, hasNotes: true);

    /// <summary>
    /// The same text without notes, and its format. Each block is a part, and a join has a say in whether zero bytes are UTF-16,
    /// so a text with those keeps its blocks. Any other is plain.
    /// </summary>
    public static (byte[] Data, StandardFormat? Format) Unnoted(byte[] firstBlock, byte[] text) => text.Contains((byte)0)
        ? (Blocks(firstBlock, text, hasNotes: false), FormatCatalog.Tcz)
        : ([.. firstBlock, .. text], null);

    private static byte[] Blocks(byte[] firstBlock, byte[] text, bool hasNotes)
    {
        using MemoryStream file = new();
        WriterSettings settings = new() { Chain = MethodChain.Parse("Stored") };
        void Write(ReadOnlySpan<byte> lines)
        {
            Notes notes = hasNotes ? BlockNotes.Describe(lines, CodeUnit.Byte) : default;
            using TczBlock block = TczBlock.Create(lines, CodeUnit.Byte, null, settings, notes);
            block.Bytes.WriteTo(file);
        }

        Write(firstBlock);
        for (int start = 0, line = 0, end = 0; end < text.Length; line = end)
        {
            end = Array.IndexOf(text, (byte)'\n', line) is >= 0 and int lineFeed ? lineFeed + 1 : text.Length;
            if ((end - line) % 2 == 1 || end == text.Length)
            {
                Write(text.AsSpan(start..end));
                start = end;
            }
        }

        return file.ToArray();
    }
}
