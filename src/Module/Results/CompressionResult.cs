using TextCompression.Codecs.Analysis;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Methods;

namespace TextCompression;

/// <summary>What Compress-Text did with one item.</summary>
public abstract class CompressionResult
{
    private readonly Outcome _outcome;
    private CodeTableRow[]? _codeTable;

    private protected CompressionResult(Outcome outcome) => _outcome = outcome;

    /// <summary>The method that was applied. For Auto it is what was picked, with commas between where blocks differ.</summary>
    public string Method => _outcome.Method;

    /// <summary>The length of the input.</summary>
    public long OriginalBytes => _outcome.OriginalBytes;

    /// <summary>All that was written.</summary>
    public long CompressedBytes => _outcome.CompressedBytes;

    /// <summary>Compressed over original, so smaller is better.</summary>
    public double? Ratio => OriginalBytes > 0 ? (double)CompressedBytes / OriginalBytes : null;

    /// <summary>100 * (1 - Ratio).</summary>
    public double? SavingsPercent => 100 * (1 - Ratio);

    /// <summary>How long it took.</summary>
    public TimeSpan Elapsed => _outcome.Elapsed;

    /// <summary>The encoding of the text; null for a file or bytes.</summary>
    public int? CodePage => _outcome.Settings.Encoding?.CodePage;

    /// <summary>Whether a byte order mark was put before the text.</summary>
    public bool HasByteOrderMark => _outcome.Settings.Encoding?.HasPreamble ?? false;

    /// <summary>
    /// What Get-CodeTable gives for the same input, where the method has a table. It is worked out when first read.
    /// </summary>
    public CodeTableRow[]? CodeTable => _codeTable ??= FindCodeTable();

    private protected WriterSettings Settings =>
        _outcome.Settings with { Method = _outcome.Settings.Method with { Cancellation = default } };

    /// <summary>The start of the original, up to the longest block; null if it is no longer to be had.</summary>
    private protected abstract byte[]? RecoverOriginal();

    private protected byte[] ExpandStart(Stream compressed)
    {
        using SourceBuffer source = new(compressed);
        using FormatReader reader = FormatCatalog.For(Settings.Chain).CreateReader(source, ReaderSettings.For(Settings));
        using ByteBuffer start = new();
        foreach (ArraySegment<byte> piece in reader.Pieces().TakeWhile(_ => start.Length < Limits.BlockBytes))
        {
            start.Write(piece.AsSpan(0, Math.Min(piece.Count, Limits.BlockBytes - start.Length)));
        }

        return start.ToArray();
    }

    private CodeTableRow[]? FindCodeTable() =>
        Inspector.ThroughLastTable(Settings.Chain, trained: null) is MethodChain chain && RecoverOriginal() is { } original
            ? CodeTableRow.From(Inspector.Table(original, chain, Settings.Method))
            : null;
}

/// <summary>The figures of one compression, and how it was done.</summary>
internal sealed record Outcome(
    string Method, long OriginalBytes, long CompressedBytes, TimeSpan Elapsed, WriterSettings Settings);
