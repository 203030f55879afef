using TextCompression.Codecs.Formats.Tcz;

namespace TextCompression.Fuzz;

/// <summary>Makes a .tcz of small blocks with notes.</summary>
internal static class NotedBlocks
{
    /// <summary>A block ends after each line whose length is odd, so that the fuzzer chooses the cuts.</summary>
    public static byte[] Of(byte[] firstBlock, byte[] text)
    {
        using MemoryStream file = new();
        WriterSettings settings = new() { Chain = MethodChain.Parse("Stored") };
        void Write(ReadOnlySpan<byte> lines)
        {
            Notes notes = BlockNotes.Describe(lines, CodeUnit.Byte);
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
