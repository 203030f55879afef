using System.Runtime.CompilerServices;
using TextCompression.Codecs.Methods.Classic.Statistical.Prefix;

namespace TextCompression.Codecs.Methods.Classic.Dictionary.Words;

/// <summary>Writes the codes of a <see cref="WordTable"/>, and shows them.</summary>
internal sealed class WordEncoder(WordTable table)
{
    private readonly ulong[] _codes = CanonicalCode.Assign(table.Lengths);

    /// <summary>Fills the last byte with ones. Among 256 codes or more, none is seven ones or fewer.</summary>
    [MethodImpl(Hot.Loop)]
    public void Encode(ReadOnlySpan<ushort> tokens, ByteBuffer destination, Inspection? inspection)
    {
        (ulong[] codes, byte[] lengths) = (_codes, table.Lengths);
        BitWriter writer = new(destination);
        foreach (ushort token in tokens)
        {
            writer.Write(codes[token], lengths[token]);
        }

        long bits = writer.Finish();
        if (bits % 8 != 0)
        {
            destination.Span[^1] |= (byte)(0xFF >> (int)(bits % 8));
        }

        if (inspection is not null)
        {
            inspection.PayloadBits = bits;
            inspection.Table?.AddRange(Entries(Symbols.Count(tokens, codes.Length)));
            if (inspection.Trace is { } trace)
            {
                Trace(tokens, trace);
            }
        }
    }

    public IEnumerable<CodeEntry> Entries(int[] counts) => Enumerable.Range(0, _codes.Length)
        .Where(symbol => table.Lengths[symbol] > 0)
        .Select(symbol => new CodeEntry(table.Texts[symbol], counts[symbol], Bits(symbol), Group(symbol)));

    /// <summary>A blank that goes without saying counts as the start of the word after it.</summary>
    private void Trace(ReadOnlySpan<ushort> tokens, Action<CodedToken> trace)
    {
        int offset = 0;
        bool afterWord = false;
        foreach (ushort token in tokens)
        {
            int length = table.Texts[token].Length + (afterWord && table.IsWord(token) ? 1 : 0);
            trace(new CodedToken(offset, length, Symbols.Token(table.Texts, token), Bits(token)));
            offset += length;
            afterWord = table.IsWord(token);
        }
    }

    private string Bits(int symbol) => Notation.Bits(_codes[symbol], table.Lengths[symbol]);

    private string Group(int symbol) => symbol < Symbols.FirstEntry ? "Byte" : table.IsWord(symbol) ? "Word" : "Other";
}
