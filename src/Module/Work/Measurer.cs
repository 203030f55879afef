using TextCompression.Codecs.Analysis;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Methods;

namespace TextCompression.Work;

/// <summary>Makes one row of Measure-Compression.</summary>
internal static class Measurer
{
    public static CompressionMeasurement Measure(string source, Stream input, WriterSettings settings, bool isSample)
    {
        settings = settings with { ExpectedLength = input.Length };
        input.Position = 0;
        CodeStatistics code = CodeStatistics.Of(input, settings);
        return new(source, settings.Chain.Name, StreamTrial.Run(input, settings), code)
        {
            Options = Show(settings.Method.Options, code.First?.Chosen),
            Sampled = isSample,
        };
    }

    /// <summary>
    /// Trains on the 1st, 3rd, 5th… record and measures on the others. With a table given, it measures on them all.
    /// </summary>
    public static CompressionMeasurement MeasureRecords(
        string source, RecordSample sample, WriterSettings settings, bool hasGivenTable)
    {
        ReadOnlyMemory<byte>[] records = sample.Records, training = [.. records.Where((_, index) => index % 2 == 0)];
        MethodSettings method = settings.Method;
        if (!hasGivenTable)
        {
            records = [.. records.Where((_, index) => index % 2 == 1)];
            method = settings.Chain.Single is ITrainable and Method trainable
                ? method with { Table = CodeTable.Train(trainable, training, method) }
                : method;
        }

        CodeStatistics code = new();
        using ByteBuffer joined = new();
        Array.ForEach(records, record => joined.Write(record.Span));
        code.AddBytes(joined.Span);
        using RecordCodec codec = RecordCodec.For(settings.Chain, method);
        return new(source, settings.Chain.Name, RecordTrial.Run(records, codec, method.Cancellation), code)
        {
            Options = Show(method.Options, chosen: null),
            TableBytes = codec.Table?.File.Length,
            Sampled = sample.IsSampled,
        };
    }

    private static string? Show(OptionValues given, OptionValues? chosen) =>
        $"{given}; {chosen}".Split(["; "], StringSplitOptions.RemoveEmptyEntries) is { Length: > 0 } settings
            ? string.Join("; ", settings.Distinct())
            : null;
}
