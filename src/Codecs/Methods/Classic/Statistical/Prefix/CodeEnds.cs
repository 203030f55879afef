namespace TextCompression.Codecs.Methods.Classic.Statistical.Prefix;

/// <summary>
/// For tracing a method that codes a string of codes again: finds the text that each stretch of those bits stands for.
/// </summary>
/// <param name="earlier">The tokens whose codes make up the string.</param>
internal sealed class CodeEnds(IReadOnlyList<CodedToken> earlier)
{
    private int _next;
    private int _offset;
    private int _spareBits;

    /// <summary>Places a token that takes the next bits of the string over the text whose codes end within them.</summary>
    public CodedToken Cover(CodedToken token, int bits)
    {
        int start = _offset;
        for (_spareBits += bits; _next < earlier.Count && earlier[_next].Code!.Length <= _spareBits; _next++)
        {
            _spareBits -= earlier[_next].Code!.Length;
            _offset += earlier[_next].Length;
        }

        return token with { Offset = start, Length = _offset - start };
    }
}
