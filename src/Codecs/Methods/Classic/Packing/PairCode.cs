using System.Runtime.CompilerServices;
using TextCompression.Codecs.Methods.Classic.Statistical.Prefix;

namespace TextCompression.Codecs.Methods.Classic.Packing;

/// <summary>One byte for each symbol, in order of rank; then the escape of a trained code; then one for each pair.</summary>
internal sealed class PairCode : RankedCode
{
    // The tally holds each code's count, and from here on those of the escaped byte values.
    private const int EscapedTallies = 256;

    private readonly byte[] _symbols;
    private readonly int[] _ranks;
    private readonly int _masters;
    private readonly int _combining;
    private readonly int _firstPair;

    /// <summary>In a trained code, the rank of every byte that is not a symbol; otherwise no code at all.</summary>
    private readonly int _escape;

    /// <summary>For each code its length, above its second byte, above its first; zero for the escape and unused codes.</summary>
    private readonly int[] _meanings = new int[256];

    public PairCode(byte[] symbols, int masters, bool trained)
    {
        (_symbols, _ranks, _masters) = (symbols, Ranking.RanksOf(symbols), masters);
        _combining = CombiningCount(symbols.Length, masters, trained);
        _firstPair = FirstPair(symbols.Length, trained);
        _escape = trained ? symbols.Length : -1;
        for (int rank = 0; rank < symbols.Length; rank++)
        {
            _meanings[rank] = (1 << 16) | symbols[rank];
        }

        for (int pair = 0; pair < masters * _combining; pair++)
        {
            _meanings[_firstPair + pair] = (2 << 16) | (symbols[pair % _combining] << 8) | symbols[pair / _combining];
        }
    }

    public override int MaxExpansion => 2;

    public static int CombiningCount(int symbols, int masters, bool trained) =>
        Math.Min(symbols, (256 - FirstPair(symbols, trained)) / masters);

    public override void WriteTable(ByteBuffer destination)
    {
        Ranking.Write(_symbols, destination);
        destination.Write((byte)_masters);
    }

    [MethodImpl(Hot.Loop)]
    public override long Encode(ReadOnlySpan<byte> source, ByteBuffer destination, Action<CodedToken>? trace)
    {
        int start = destination.Length;
        for (int position = 0; position < source.Length;)
        {
            (int code, int length) = CodeAt(source, position);
            destination.Write((byte)code);
            if (code == _escape)
            {
                destination.Write(source[position]);
            }

            trace?.Invoke(Token(source.Slice(position, length), position, code));
            position += length;
        }

        return 8L * (destination.Length - start);
    }

    [MethodImpl(Hot.Loop)]
    public override int Decode(ReadOnlySpan<byte> source, Span<byte> destination)
    {
        int written = 0;
        for (int position = 0; position < source.Length; position++)
        {
            int meaning = _meanings[source[position]];
            if (meaning == 0)
            {
                bool escaped = source[position] == _escape && position + 1 < source.Length;
                meaning = escaped ? (1 << 16) | source[++position] : throw PastDictionary();
            }

            int last = written + (meaning >> 16) - 1;
            if (last >= destination.Length)
            {
                throw Overrun();
            }

            // A single symbol's first byte overwrites its second, which spares a branch that text makes unpredictable.
            destination[last] = (byte)(meaning >> 8);
            destination[written] = (byte)meaning;
            written = last + 1;
        }

        return written;
    }

    public override void Tally(ReadOnlySpan<byte> source, int[] tally)
    {
        for (int position = 0; position < source.Length;)
        {
            (int code, int length) = CodeAt(source, position);
            tally[code == _escape ? EscapedTallies + source[position] : code]++;
            position += length;
        }
    }

    public override IEnumerable<CodeEntry> Describe(int[] tally)
    {
        for (int code = 0; code < _meanings.Length; code++)
        {
            if (_meanings[code] is not 0 and int meaning)
            {
                byte[] bytes = code < _symbols.Length ? [(byte)meaning] : [(byte)meaning, (byte)(meaning >> 8)];
                yield return new(bytes, tally[code], Show(code, bytes[0]), GroupOf(code));
            }
        }

        foreach (int value in Enumerable.Range(0, 256).Where(value => tally[EscapedTallies + value] > 0))
        {
            yield return new([(byte)value], tally[EscapedTallies + value], Show(_escape, (byte)value), "Escaped");
        }
    }

    private static int FirstPair(int symbols, bool trained) => trained && symbols < 256 ? symbols + 1 : symbols;

    /// <summary>Whether two symbols pair is as good as random, so a mask decides it and not a branch.</summary>
    [MethodImpl(Hot.Inline)]
    private (int Code, int Length) CodeAt(ReadOnlySpan<byte> source, int position)
    {
        int first = _ranks[source[position]];
        int second = position + 1 < source.Length ? _ranks[source[position + 1]] : _combining;
        int paired = ((first - _masters) & (second - _combining)) >> 31;
        return (first + (paired & (_firstPair + (first * _combining) + second - first)), 1 - paired);
    }

    private string GroupOf(int code) =>
        code >= _symbols.Length ? "Pair" : code < _masters ? "Master" : code < _combining ? "Combining" : "Single";

    private CodedToken Token(ReadOnlySpan<byte> bytes, int position, int code) =>
        new(position, bytes.Length, Notation.Printable(bytes), Show(code, bytes[0]));

    private string Show(int code, byte first) => Notation.Bits((uint)code, 8) + (code == _escape ? Notation.Bits(first, 8) : "");
}
