using TextCompression.Codecs.Formats.Standard;

namespace TextCompression.Codecs.Formats;

/// <summary>Tells a format by its content. The source must be at its start, and is left there.</summary>
internal static class FormatDetector
{
    /// <summary>No other data grows by this much by chance.</summary>
    private const int TrialGrowthBytes = 1 << 20;

    /// <summary>Any bytes can pass for a stored Brotli block of up to 16 MB, but hardly for several in a row.</summary>
    private const int TrialBytes = 48 << 20;

    private static readonly string[] Unsigned = ["Deflate", "Brotli"];

    private static readonly StandardFormat[] LengthPrefixed =
        [new LengthPrefixedFormat(new GZipFormat()), new LengthPrefixedFormat(new ZLibFormat())];

    private enum Trial
    {
        Decodes,
        IsCut,
        Fails,
    }

    /// <summary>The format of data that has to be compressed.</summary>
    /// <param name="source">The data.</param>
    /// <param name="named">The format that the user or a result object names.</param>
    /// <param name="suggested">The format that the file's extension names.</param>
    public static StandardFormat Detect(SourceBuffer source, StandardFormat? named = null, StandardFormat? suggested = null)
    {
        if (source.AtEnd)
        {
            throw Failure.Truncated("it is empty");
        }

        if (AsBlob(source, named) is { } blob)
        {
            return blob;
        }

        StandardFormat? expected = named ?? suggested, format = Declared(source, named, suggested);
        if (format is not null && IsWeak(format) && format != expected && source.CanSeek && Try(format, source) is var trial
            && trial != Trial.Decodes)
        {
            // One in a thousand texts and streams without a signature starts with the two bytes of a zlib header.
            format = IsTextAndNotZLib(source, trial) ? null : ByTrial(source) ?? format;
        }

        return format ?? ByTrial(source) ?? throw Unknown(source, expected);
    }

    /// <summary>
    /// The same for a file that may also be plain text. That gives null, or under a format's extension a format that warns.
    /// </summary>
    public static StandardFormat? DetectOrPlain(SourceBuffer source, StandardFormat? named, StandardFormat? suggested)
    {
        if ((named ?? suggested) is { } expected)
        {
            return named is null && IsMisnamedText(source, expected)
                ? new MisnamedText(expected)
                : Detect(source, named, suggested);
        }

        bool isText = IsText(source);
        StandardFormat? format = Declared(source, null, null);
        if (format is null)
        {
            return IsCutSignature(source) ? throw Unknown(source, null) : isText ? null : ByTrial(source);
        }

        // Text can start with the two bytes of a zlib header.
        return isText && IsWeak(format) && IsTextAndNotZLib(source, Try(format, source)) ? null : format;
    }

    /// <summary>The format of compressed data of which only the start can be seen, so that it cannot stand a trial.</summary>
    public static StandardFormat ByStart(ReadOnlySpan<byte> start, StandardFormat? suggested) =>
        suggested is not null && Unsigned.Contains(suggested.Name) && !HasStrongSignature(start) ? suggested
        : BySignature(start) ?? throw (ForeignFormats.RefusalOf(start) ?? NotAs(suggested!));

    /// <summary>Whether nothing but a trial speaks for a format: no signature, no name and no extension.</summary>
    public static bool IsGuess(StandardFormat format, StandardFormat? named, StandardFormat? suggested) =>
        Unsigned.Contains(format.Name) && format.Name != named?.Name && format != suggested;

    /// <summary>Whether bytes have a signature, or decode in a format that has none.</summary>
    public static bool Recognises(byte[] data)
    {
        using SourceBuffer source = new(new MemoryStream(data));
        return (BySignature(source) ?? ByTrial(source)) is not null;
    }

    /// <summary>Whether data starts with a signature that other data is unlikely to have by chance.</summary>
    public static bool HasStrongSignature(ReadOnlySpan<byte> start) => BySignature(start) is { } format && !IsWeak(format);

    /// <summary>Whether bytes that should be text are compressed data.</summary>
    public static bool IsCompressed(ReadOnlySpan<byte> start) => HasStrongSignature(start) && !TextShape.IsByteText(start);

    public static bool IsTar(ReadOnlySpan<byte> start)
    {
        const int MagicOffset = 257;
        ReadOnlySpan<byte> magic = start[Math.Min(start.Length, MagicOffset)..];
        return magic.StartsWith("ustar\0"u8) || magic.StartsWith("ustar  \0"u8);
    }

    private static StandardFormat? Declared(SourceBuffer source, StandardFormat? named, StandardFormat? suggested)
    {
        StandardFormat? signed = BySignature(source);
        if (named is not null && Unsigned.Contains(named.Name))
        {
            // People say "deflate" for zlib too, so a signature still counts where the named format does not decode.
            return signed is null || Decodes(named, source) ? named : signed;
        }

        bool extensionDecides = suggested is not null && Unsigned.Contains(suggested.Name);
        return extensionDecides && (signed is null || Decodes(suggested!, source)) ? suggested
            : signed is null && ForeignFormats.RefusalOf(source.Peek(TextShape.SampleBytes)) is { } refusal ? throw refusal
            : signed;
    }

    /// <summary>Null unless the data is text that spells one compressed stream.</summary>
    private static BlobFormat? AsBlob(SourceBuffer source, StandardFormat? named)
    {
        if (BlobFormat.TryDecode(source) is not { } bytes)
        {
            return null;
        }

        using SourceBuffer decoded = new(new MemoryStream(bytes));
        StandardFormat? signed = BySignature(decoded);
        StandardFormat? inner = signed is not null && (!IsWeak(signed) || Decodes(signed, decoded)) ? signed
            : named is not null && Decodes(named, decoded) ? named
            : ByTrial(decoded);
        return inner is null or ArchiveFormat ? null : new(inner);
    }

    private static bool IsMisnamedText(SourceBuffer source, StandardFormat suggested) =>
        !HasStrongSignature(source.Peek(TextShape.SampleBytes)) && MisnamedText.Fits(source)
            && !Decodes(suggested, source) && AsBlob(source, named: null) is null;

    private static StandardFormat? BySignature(SourceBuffer source)
    {
        if (FormatCatalog.Lz4.FollowsSkippableFrames(source))
        {
            return FormatCatalog.Lz4;
        }

        // A length can pass for a short signature, and the time in a gzip header for a signature behind a length.
        StandardFormat? signed = BySignature(source.Peek(TextShape.SampleBytes));
        return Array.Find(LengthPrefixed, format => format.HasSignature(source.Peek(TextShape.SampleBytes))
            && ((signed is null && !IsWeak(format) && !IsText(source)) || Decodes(format, source))) ?? signed;
    }

    private static StandardFormat? BySignature(ReadOnlySpan<byte> start)
    {
        foreach (StandardFormat format in FormatCatalog.All)
        {
            if (format.HasSignature(start))
            {
                return format;
            }
        }

        return null;
    }

    private static bool IsText(SourceBuffer source)
    {
        ReadOnlySpan<byte> start = source.Peek(TextShape.SampleBytes);
        return TextShape.IsByteText(start) || TextShape.UnitOf(start) != CodeUnit.Byte;
    }

    /// <summary>
    /// A few bytes of anything pass for text in some code page. So a start that decodes as far as it goes is text only if it is
    /// flawless UTF-8, or if its header is two ASCII characters, like the HK of HKLM, that no common writer of zlib gives.
    /// </summary>
    private static bool IsTextAndNotZLib(SourceBuffer source, Trial asZLib)
    {
        ReadOnlySpan<byte> data = source.Peek(TextShape.SampleBytes);
        bool isLenient = asZLib == Trial.Fails || data is [>= (byte)' ' and not (byte)'x', >= (byte)' ' and < 0x80, ..];
        return asZLib != Trial.Decodes && (isLenient ? IsText(source) : TextShape.IsFlawlessUtf8(data));
    }

    private static bool IsWeak(StandardFormat format) => format.Name == "ZLib";

    private static StandardFormat? ByTrial(SourceBuffer source) =>
        Unsigned.Select(FormatCatalog.Named).FirstOrDefault(format => format is not null && Decodes(format, source));

    private static bool Decodes(StandardFormat format, SourceBuffer source) => Try(format, source) == Trial.Decodes;

    private static Trial Try(StandardFormat format, SourceBuffer source)
    {
        if (!source.CanSeek)
        {
            return Trial.Fails;
        }

        bool hasJunk = false;
        try
        {
            using FormatReader reader = format.CreateReader(source, new() { Threads = 1, Warn = _ => hasJunk = true });
            int total = 0;
            while (total < Math.Min(TrialBytes, source.Position + TrialGrowthBytes) && reader.Read().Count is > 0 and int count)
            {
                total += count;
            }

            return hasJunk ? Trial.Fails : Trial.Decodes;
        }
        catch (CompressionException failure)
        {
            return failure.Error == CompressionError.TruncatedData ? Trial.IsCut : Trial.Fails;
        }
        finally
        {
            source.Seek(0);
        }
    }

    /// <summary>Whether the whole data is the first few bytes of a binary signature.</summary>
    private static bool IsCutSignature(SourceBuffer source)
    {
        ReadOnlySpan<byte> data = source.Peek(16);
        return !data.IsEmpty && (Tcz.TczFormat.Signature.StartsWith(data) || XzFormat.Signature.StartsWith(data)
            || Lz4Format.Signature.StartsWith(data) || LzmaFormat.IsCutHeader(data)
            || data is [0x1F] or [0x28, 0xB5] or [0x28, 0xB5, 0x2F] or [0x50, 0x4B, 0x03]);
    }

    private static CompressionException Unknown(SourceBuffer source, StandardFormat? expected)
    {
        const int LongestSignature = 10;
        ReadOnlySpan<byte> data = source.Peek(LongestSignature);
        bool mayBeCut = expected is not null || data is [0x28] or [0x78] || data.StartsWith("BZh"u8);
        if (IsCutSignature(source) || (mayBeCut && data.Length < LongestSignature))
        {
            return Failure.Truncated("it ends inside its signature");
        }

        return expected is not null ? NotAs(expected) : new(
            CompressionError.UnknownFormat,
            "It is not compressed in a known format. "
            + "If it is Brotli or raw deflate, which have no signature, -Method shows what is wrong with it.");
    }

    private static CompressionException NotAs(StandardFormat expected) => new(
        CompressionError.UnknownFormat,
        $"It does not start as {expected.Name} data does, nor as any other known format. Its start may be damaged.");
}
