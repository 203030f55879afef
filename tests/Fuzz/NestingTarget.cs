using System.Formats.Tar;
using System.IO.Compression;
using TextCompression.Codecs.Archives;
using TextCompression.Codecs.Archives.Tar;
using TextCompression.Codecs.Formats.Tcz;
using TarFormat = System.Formats.Tar.TarEntryFormat;
using ZipLevel = System.IO.Compression.CompressionLevel;

namespace TextCompression.Fuzz;

/// <summary>
/// An input is a tar, a zip or a 7z, which is listed and read with all that is inside it. The checksums of what may be tar
/// headers are put right first, so that mutations reach their fields.
/// </summary>
internal sealed class NestingTarget : Target
{
    private const int ChecksumStart = 148, ChecksumLength = 8;

    private readonly ReaderSettings _settings = new() { Threads = 1, MaxWindowBytes = 8 << 20, MaxNestedBytes = 4 * MaxLength };

    public override IEnumerable<byte[]> Seeds(GoldenFile file) => file.Name switch
    {
        "Standard/prose.zip" or "Standard/prose.7z" => [file.Bytes, [.. "MZ"u8, .. file.Bytes], Tar(TarFormat.Ustar, file)],
        "Standard/prose.gz" => [Tar(TarFormat.Pax, file), Zip(file.Name, file.Bytes), Zip("a.tar", Tar(TarFormat.V7, file))],
        "Standard/prose.lz4" => [Tar(TarFormat.Gnu, file)],
        _ => [],
    };

    public override void Run(byte[] input)
    {
        // A .tcz may declare work that passes for a hang, and has targets of its own.
        if (input.AsSpan().IndexOf(TczFormat.Signature) >= 0)
        {
            return;
        }

        SealTarHeaders(input);
        foreach (InnerArchives inner in Enum.GetValues<InnerArchives>())
        {
            Succeeds(() => Walk(input, inner));
        }
    }

    private static byte[] Tar(TarFormat format, GoldenFile file)
    {
        using MemoryStream packed = new();
        using (TarWriter writer = new(packed))
        {
            string name = format is TarFormat.Pax or TarFormat.Gnu ? $"{new string('é', 60)}/{file.Name}" : file.Name;
            TarEntry Entry(TarEntryType type) => format switch
            {
                TarFormat.V7 => new V7TarEntry(type == TarEntryType.RegularFile ? TarEntryType.V7RegularFile : type, name),
                TarFormat.Ustar => new UstarTarEntry(type, name),
                TarFormat.Gnu => new GnuTarEntry(type, name),
                _ => new PaxTarEntry(type, name),
            };

            (TarEntry content, TarEntry link) = (Entry(TarEntryType.RegularFile), Entry(TarEntryType.HardLink));
            (content.DataStream, link.LinkName) = (new MemoryStream(file.Bytes), name);
            writer.WriteEntry(content);
            writer.WriteEntry(link);
        }

        return packed.ToArray();
    }

    private static byte[] Zip(string name, byte[] content)
    {
        using MemoryStream packed = new();
        using (ZipArchive archive = new(packed, ZipArchiveMode.Create))
        using (Stream entry = archive.CreateEntry(name, ZipLevel.NoCompression).Open())
        {
            entry.Write(content);
        }

        return packed.ToArray();
    }

    private static void SealTarHeaders(byte[] input)
    {
        for (int start = 0; start + TarHeader.Length <= input.Length; start += TarHeader.Length)
        {
            Span<byte> checksum = input.AsSpan(start + ChecksumStart, ChecksumLength);
            if (checksum.StartsWith("00"u8) || checksum.StartsWith("01"u8))
            {
                checksum.Fill((byte)' ');
                int sum = input.Skip(start).Take(TarHeader.Length).Sum(value => value);
                System.Text.Encoding.ASCII.GetBytes(Convert.ToString(sum, 8).PadLeft(6, '0') + '\0', checksum);
            }
        }
    }

    private void Walk(byte[] input, InnerArchives inner)
    {
        using SourceBuffer source = new(new MemoryStream(input));
        using Payload? payload = Payload.Of(source, FormatDetector.DetectOrPlain(source, null, null), _settings);
        foreach (FoundEntry entry in payload?.Archive is null ? [] : payload.Entries(null, inner))
        {
            if (entry.Info.Kind == EntryKind.File && inner != InnerArchives.Listed)
            {
                Succeeds(() =>
                {
                    using FormatReader reader = entry.Open(_settings);
                    int length = reader.ReadAll(4 * MaxLength).Length;
                    Require(
                        inner != InnerArchives.Kept || length == (entry.Info.Length ?? length), "an entry is as long as listed");
                });
            }
        }
    }
}
