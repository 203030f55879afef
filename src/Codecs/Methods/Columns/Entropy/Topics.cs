using TextCompression.Codecs.Methods.Columns.Values;

namespace TextCompression.Codecs.Methods.Columns.Entropy;

/// <summary>What the decisions that belong to no column are about. The format fixes the numbers.</summary>
internal enum Topic
{
    Level = 1,
    Form,
    IsDefault,
    Inner,
    Literals,
    Rule,
    Source,
    Period,
    Shift,
    IsUniform,
    Dictionary,
    Shares,
    Unit,
    Depth,
    Floor,
    EndsTemplate,
    IsNewColumn,
    NewColumn,
    OldColumn,
    GoesOn,
}

/// <summary>Codes the rare decisions, each in the contexts of its topic and of its topic with a detail.</summary>
internal static class Topics
{
    public static bool Flag<TSide>(this ref Channel<TSide> channel, bool flag, Topic topic, int detail = 0)
        where TSide : struct => channel.Tree(flag ? 1 : 0, 1, topic, detail) != 0;

    public static int Tree<TSide>(this ref Channel<TSide> channel, int symbol, int bits, Topic topic, int detail = 0)
        where TSide : struct => channel.Tree(symbol, bits, ContextOf(topic, -1), ContextOf(topic, detail));

    /// <summary>A number that is not negative, as its bit length and then its lower bits.</summary>
    public static long Number<TSide>(this ref Channel<TSide> channel, long number, Topic topic, int detail = 0)
        where TSide : struct
    {
        int length = channel.Tree(Numbers.BitLength(number), Numbers.LengthBits, topic, detail);
        return channel.LowerBits(number, length, modelled: 3, ContextOf(topic, -1), ContextOf(topic, detail));
    }

    private static uint ContextOf(Topic topic, int detail) => Numbers.Hash((uint)topic, detail);
}
