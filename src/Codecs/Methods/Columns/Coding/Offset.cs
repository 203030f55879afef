using TextCompression.Codecs.Methods.Columns.Values;

namespace TextCompression.Codecs.Methods.Columns.Coding;

/// <summary>
/// Where the weights for each kind of decision begin, counted from the seed of a column, from that of a site, which is a
/// column's place in one template, or from zero for those that all columns share. Frequent kinds lie close together.
/// </summary>
internal static class Offset
{
    public const uint Steady = 0;
    public const uint SameForm = 8;
    public const uint IsShared = 16;
    public const uint IsComposed = 24;
    public const uint IsConstant = 28;
    public const uint InDictionary = 32;
    public const uint Length = 64;
    public const uint Recency = 128;
    public const uint SharedRecency = 160;
    public const uint RareLength = 192;
    public const uint Sign = 256;
    public const uint Index = 512;
    public const uint HitByHistory = 576;
    public const uint HitByMatch = 1024;
    public const uint Form = 2048;
}
