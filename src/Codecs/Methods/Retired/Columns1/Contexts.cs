namespace TextCompression.Codecs.Methods.Retired.Columns1;

/// <summary>Where, counted from a column's seed, the counters for each kind of decision begin.</summary>
internal static class Use
{
    public const uint FirstGuess = 0;
    public const uint SecondGuess = 64;
    public const uint IsRecalled = 128;
    public const uint Distance = 160;
    public const uint SharedDistance = 192;
    public const uint SameForm = 224;
    public const uint IsShared = 232;
    public const uint IsComposed = 240;
    public const uint Length = 256;
    public const uint RareLength = 320;
    public const uint Sign = 384;
    public const uint Index = 512;

    /// <summary>This one is counted from zero, and all columns share it.</summary>
    public const uint Form = 1024;
}

/// <summary>What the decisions that belong to no column are about. The format fixes the numbers.</summary>
internal enum Topic
{
    Level = 1,
    MatchLength,
    MatchDistance,
    Form,
    Default,
    Constant,
    Inner,
    Text,
    Rule,
    Source,
    Period,
    Shift,
    Uniform,
    Recall,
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

internal static class Topics
{
    public static uint Context(this Topic topic, int detail = 0) => Numbers.Hash(2, ((int)topic << 8) + detail);
}
