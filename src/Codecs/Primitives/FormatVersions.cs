namespace TextCompression.Codecs.Primitives;

/// <summary>The versions of .tcz and of bare records. docs/format.md says what each has.</summary>
internal static class FormatVersions
{
    public const int First = 1;
    public const int Second = 2;
    public const int Latest = Second;
}
