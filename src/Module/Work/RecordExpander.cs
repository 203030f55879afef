using System.Globalization;
using TextCompression.Binding;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Methods;

namespace TextCompression.Work;

/// <summary>
/// Expands records with the method and table that their result objects name, or else those that the user named.
/// </summary>
internal sealed class RecordExpander(string? method, TableArgument? tables, MethodSettings settings) : IDisposable
{
    private readonly Dictionary<(string? Method, string? TableId), RecordCodec> _codecs = [];

    /// <summary>The record, valid until the next call.</summary>
    public ReadOnlySpan<byte> Expand(byte[] packed, ResultArgument? result, long maxBytes)
    {
        (string?, string?) key = (result?.Method, result?.TableId);
        if (!_codecs.TryGetValue(key, out RecordCodec? codec))
        {
            _codecs[key] = codec = result is null ? ForArguments() : For(result);
        }

        ReadOnlySpan<byte> record = result is null && method is null && tables is null
            ? ExpandOnTrust(codec, packed)
            : codec.Expand(packed, maxBytes);
        return record.Length <= maxBytes ? record : throw Failure.ExpandsPast(maxBytes);
    }

    public void Dispose()
    {
        foreach (RecordCodec codec in _codecs.Values)
        {
            codec.Dispose();
        }
    }

    // A forgotten -CodeTable must not turn into wrong text. Another table's bytes seldom decode to what packs back into them.
    private static byte[] ExpandOnTrust(RecordCodec codec, byte[] packed)
    {
        try
        {
            byte[] record = codec.Expand(packed).ToArray();
            if (packed[0] == RecordCodec.StoredMark || codec.Compress(record).SequenceEqual(packed))
            {
                return record;
            }
        }
        catch (CompressionException) when (packed.Length > 0)
        {
            // The same conclusion follows.
        }

        throw new CompressionException(
            CompressionError.CodeTableRequired,
            "The built-in English model did not pack this record, and a record holds no table id. "
            + "Give the -CodeTable or -Method that packed it.");
    }

    private RecordCodec ForArguments()
    {
        MethodChain? named = method is null ? null : MethodChain.Parse(method);
        MethodChain chain = tables?.Imply(named) ?? named ?? MethodChain.Default;
        return RecordCodec.For(chain, settings with { Table = tables?.Require(chain) });
    }

    private RecordCodec For(ResultArgument result) => new(MethodChain.Parse(result.Method), settings with
    {
        Table = uint.TryParse(result.TableId, NumberStyles.HexNumber, CultureInfo.InvariantCulture, out uint id)
            ? CodeTable.Require(id, tables?.First)
            : null,
    });
}
