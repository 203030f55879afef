using TextCompression.Codecs.Archives;
using TextCompression.Codecs.Formats;

namespace TextCompression.Tests.Formats.Standard;

/// <summary>What reading gave: the bytes up to the end or the failure, and the warnings on the way.</summary>
internal sealed record ReadOutcome(byte[] Bytes, CompressionException Failure, List<string> Warnings)
{
    public static ReadOutcome Of(Func<ReaderSettings, FormatReader> open, ReaderSettings settings = null)
    {
        List<string> warnings = [];
        using MemoryStream bytes = new();
        try
        {
            using FormatReader reader = open((settings ?? new()) with { Warn = warnings.Add });
            reader.CopyTo(bytes, long.MaxValue, default);
            return new(bytes.ToArray(), null, warnings);
        }
        catch (CompressionException failure)
        {
            return new(bytes.ToArray(), failure, warnings);
        }
    }

    public void AssertIs(byte[] original, int warnings = 0)
    {
        Assert.Null(Failure);
        Assert.Equal(original, Bytes.AsSpan());
        Assert.Equal(warnings, Warnings.Count);
    }
}

/// <summary>Writes and reads the standard formats by name, with our code and with their own programs.</summary>
internal static class Streams
{
    public static byte[] Write(string format, byte[] original, WriterSettings settings = null, int step = int.MaxValue)
    {
        using MemoryStream packed = new();
        using FormatWriter writer = ((WritableFormat)FormatCatalog.Named(format)).CreateWriter(packed, settings ?? new());
        for (int start = 0, count; start < original.Length; start += count)
        {
            count = Math.Min(step, original.Length - start);
            writer.Write(original.AsSpan(start, count));
        }

        writer.Finish();
        return packed.ToArray();
    }

    public static ReadOutcome Read(string format, byte[] packed, ReaderSettings settings = null)
    {
        using SourceBuffer source = new(new MemoryStream(packed));
        return ReadOutcome.Of(given => ArchiveCatalog.CreateReader(source, FormatCatalog.Named(format), given), settings);
    }

    public static byte[] PeerWrite(string format, byte[] original, params string[] options) => format switch
    {
        "ZLib" => Python("zlib.compress(data)", original),
        "Deflate" => Python("zlib.compress(data)[2:-4]", original),
        "Brotli" => Tool.Run("brotli", original, ["-c", "-q", "5", .. options]),
        "BZip2" or "Xz" or "Lzma" => Tool.Run(format.ToLowerInvariant(), original, ["-c", "-1", .. options]),
        _ => Tool.Run(format.ToLowerInvariant(), original, ["-c", .. options]),
    };

    public static byte[] PeerRead(string format, byte[] packed, params string[] options) => format switch
    {
        "ZLib" => Python("zlib.decompress(data)", packed),
        "Deflate" => Python("zlib.decompress(data, -15)", packed),
        _ => Tool.Run(format.ToLowerInvariant(), packed, ["-dc", .. options]),
    };

    public static byte[] Python(string expression, byte[] data) => Tool.Run(
        "python3", data, "-c", $"import sys, zlib; data = sys.stdin.buffer.read(); sys.stdout.buffer.write({expression})");
}
