using System.Globalization;

namespace TextCompression.Codecs.Methods.Classic.LempelZiv.Phrases;

/// <summary>Follows the tokens that a coder writes, and reports them and the dictionaries that they build.</summary>
internal sealed class PhraseReport(CodeSpace space, byte[] source, Inspection inspection)
{
    private readonly List<(int Start, int Length, int Count)> _phrases = [.. FirstPhrases(space)];
    private int _offset;
    private int _dictionary = 1;
    private int _width;

    /// <summary>A report, where the inspection asks for more than the number of bits.</summary>
    public static PhraseReport? For(CodeSpace space, ReadOnlySpan<byte> source, Inspection? inspection) =>
        inspection is { Table: not null } or { Trace: not null } ? new(space, source.ToArray(), inspection) : null;

    /// <summary>Takes tokens of <see cref="PhraseParser"/> whose codes have one width.</summary>
    public void Add(ReadOnlySpan<int> tokens, int width)
    {
        foreach (int token in tokens)
        {
            Add(token >> 8, width);
        }
    }

    public void Add(int code, int width)
    {
        (_, int length, int count) = _phrases[code];
        _phrases[code] = (_offset, length, count + 1);
        bool followed = _offset + length < source.Length;
        if (followed && _phrases.Count < space.Size)
        {
            _phrases.Add((_offset, length + 1, 0));
        }

        bool withByte = followed && !space.HoldsBytes;
        inspection.Trace?.Invoke(Token(code, width, length, withByte));
        (_offset, _width) = (_offset + length + (withByte ? 1 : 0), width);
    }

    public void AddClear(int code, int width)
    {
        _phrases[code] = (0, 0, 1);
        inspection.Trace?.Invoke(new(_offset, 0, "Clear", Notation.Bits((uint)code, width)));
    }

    /// <summary>
    /// Lists the learned phrases and those of the first that were used, all at the width that the codes reached.
    /// </summary>
    public void EndDictionary()
    {
        int width = Math.Max(_width, space.Width(_phrases.Count));
        string group = $"Dictionary {_dictionary++}";
        for (int code = 0; inspection.Table is not null && code < _phrases.Count; code++)
        {
            (int start, int length, int count) = _phrases[code];
            if (code >= space.First || count > 0)
            {
                string? label = length > 0 ? null : space.HoldsBytes ? "Clear" : "Empty";
                byte[] bytes = source.AsSpan(start, length).ToArray();
                inspection.Table.Add(new(bytes, count, Notation.Bits((uint)code, width), group, label));
            }
        }

        _phrases.Clear();
        _phrases.AddRange(FirstPhrases(space));
    }

    private static IEnumerable<(int, int, int)> FirstPhrases(CodeSpace space) =>
        Enumerable.Repeat((0, space.HoldsBytes ? 1 : 0, 0), space.First);

    private CodedToken Token(int code, int width, int length, bool withByte)
    {
        CodedToken token = new(_offset, length, code.ToString(CultureInfo.InvariantCulture), Notation.Bits((uint)code, width));
        ReadOnlySpan<byte> after = source.AsSpan(_offset + length);
        return withByte
            ? new(_offset, length + 1, token.Token + Notation.Printable(after[..1]), token.Code + Notation.Bits(after[0], 8))
            : token;
    }
}
