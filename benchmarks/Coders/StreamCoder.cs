using System.IO.Compression;
using TextCompression.Codecs.Formats;

namespace TextCompression.Benchmarks.Coders;

/// <summary>A coder that works between streams, here in memory.</summary>
internal sealed class StreamCoder(string name, byte[] original, Action<Stream> compress, Action<Stream, Stream> expand)
    : Coder(name, original)
{
    private byte[] _packed = [];
    private int _length;

    protected override long PackedLength => _length;

    /// <summary>All that Compress-Text would write, with its framing and checksums.</summary>
    public static StreamCoder Ours(WriterSettings settings, byte[] original) => new(
        settings.Chain.Name,
        original,
        packed =>
        {
            using FormatWriter writer = FormatCatalog.CreateWriter(packed, settings with { ExpectedLength = original.Length });
            writer.Write(original);
            writer.Finish();
        },
        (packed, expanded) =>
        {
            using SourceBuffer source = new(packed);
            using FormatReader reader = FormatCatalog.For(settings.Chain).CreateReader(source, ReaderSettings.For(settings));
            reader.CopyTo(expanded, long.MaxValue, CancellationToken.None);
        });

    public static StreamCoder HuffmanOnly(byte[] original) => new(
        "DeflateStream",
        original,
        packed =>
        {
            ZLibCompressionOptions options = new() { CompressionStrategy = ZLibCompressionStrategy.HuffmanOnly };
            using DeflateStream deflate = new(packed, options, leaveOpen: true);
            deflate.Write(original);
        },
        (packed, expanded) =>
        {
            using DeflateStream inflate = new(packed, CompressionMode.Decompress);
            inflate.CopyTo(expanded);
        });

    /// <summary>A program that takes -c and -d as gzip does. It reads files that were written beforehand.</summary>
    public static StreamCoder Program(string[] command, string extension, byte[] original, string folder)
    {
        string plainFile = Path.Combine(folder, "input"), packedFile = Path.Combine(folder, $"packed{extension}");
        File.WriteAllBytes(plainFile, original);
        Tool.RunInto(packedFile, [.. command, "-c", plainFile]);
        return new(
            command[0],
            original,
            packed => Tool.Run([.. command, "-c", plainFile], packed),
            (_, expanded) => Tool.Run([command[0], "-d", "-c", packedFile], expanded));
    }

    public Stream OpenPacked() => new MemoryStream(_packed, 0, _length);

    public override void Compress()
    {
        using MemoryStream packed = _length > 0 ? new(_packed, 0, _packed.Length, writable: true, publiclyVisible: true) : new();
        compress(packed);
        (_packed, _length) = (packed.GetBuffer(), (int)packed.Position);
    }

    public override void Expand() => expand(OpenPacked(), new MemoryStream(Expanded));
}
