using TextCompression.Codecs.Formats;

namespace TextCompression.Codecs.Analysis;

/// <summary>Times a method on an input through the same writers and readers that files go through.</summary>
internal static class StreamTrial
{
    private const int WarmUpBytes = 8 << 10;

    /// <summary>The output of a longer input waits in a temporary file.</summary>
    private const int InMemoryBytes = 64 << 20;

    /// <param name="input">A stream that can seek.</param>
    /// <param name="settings">How to compress it.</param>
    public static Trial Run(Stream input, WriterSettings settings)
    {
        if (input.Length > WarmUpBytes)
        {
            using ByteBuffer start = new();
            input.Position = 0;
            start.ReadFrom(input, WarmUpBytes);
            RoundTrip(new MemoryStream(start.ToArray()), settings with { ExpectedLength = start.Length }, isTimed: false);
        }
        else
        {
            RoundTrip(input, settings, isTimed: false);
        }

        return RoundTrip(input, settings, isTimed: true);
    }

    private static Trial RoundTrip(Stream input, WriterSettings settings, bool isTimed)
    {
        using Stream packed = input.Length <= InMemoryBytes
            ? new MemoryStream((int)input.Length + 1024)
            : new FileStream(
                Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, 1, FileOptions.DeleteOnClose);
        long length = 0;
        bool matches = true;
        Cost compress = Measure(() =>
        {
            input.Position = 0;
            packed.SetLength(0);
            using FormatWriter writer = FormatCatalog.CreateWriter(packed, settings);
            length = writer.WriteAll(input);
        });
        Cost expand = Measure(() => matches &= ComesBack(packed, input, settings));
        return new(length, packed.Length, Trial.Base64LengthOf(packed.Length), compress, expand, matches);

        Cost Measure(Action work)
        {
            if (!isTimed)
            {
                work();
            }

            return isTimed ? Cost.Of(work, settings.Threads) : default;
        }
    }

    private static bool ComesBack(Stream packed, Stream input, WriterSettings settings)
    {
        packed.Position = input.Position = 0;
        using SourceBuffer source = new(packed);
        try
        {
            using FormatReader reader = FormatCatalog.For(settings.Chain).CreateReader(source, ReaderSettings.For(settings));
            return reader.Matches(input);
        }
        catch (CompressionException)
        {
            return false;
        }
    }
}
