using System.Runtime.CompilerServices;
using TextCompression.Codecs.Methods.Columns.Entropy;

namespace TextCompression.Codecs.Methods.Columns.Coding;

/// <summary>A stretch of the literals or of the output.</summary>
internal readonly record struct Run(int Start, int Length);

/// <summary>Hands out the literals one by one: to a column from its own part if it has one, else from the common part.</summary>
internal sealed class LiteralCursor
{
    private readonly int _end;
    private int _nextCommon;

    public LiteralCursor(ArraySegment<byte> literals, Column[] columns)
    {
        (Bytes, _nextCommon, _end) = (literals.Array!, literals.Offset, literals.Offset + literals.Count);
        foreach (Column column in columns)
        {
            column.NextLiteral = _nextCommon;
            _nextCommon += (uint)column.Plan.LiteralBytes <= (uint)(_end - _nextCommon)
                ? column.Plan.LiteralBytes
                : throw Failure.Corrupt("the columns have more literals than there are");
        }
    }

    public byte[] Bytes { get; }

    /// <summary>How many of them have been handed out.</summary>
    public int Taken { get; private set; }

    /// <summary>A literal ends at a zero byte. A decision at each says whether it is rather part of the literal.</summary>
    /// <param name="channel">The channel.</param>
    /// <param name="column">The column whose string it is.</param>
    /// <param name="length">Its length, for the encoder.</param>
    [MethodImpl(Hot.Loop)]
    public Run Take<TSide>(ref Channel<TSide> channel, Column column, int length)
        where TSide : struct
    {
        ref int next = ref column.Plan.LiteralBytes > 0 ? ref column.NextLiteral : ref _nextCommon;
        int start = next;
        do
        {
            int distance = Bytes.AsSpan(next, _end - next).IndexOf((byte)0);
            next += distance >= 0 ? distance + 1 : throw Failure.Corrupt("a literal has no end");
        }
        while (channel.Flag(next - start <= length, Topic.GoesOn));
        Taken += next - start;
        return new(start, next - 1 - start);
    }
}
