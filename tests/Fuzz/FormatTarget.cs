using TextCompression.Codecs.Formats.Tcz;
using TextCompression.Codecs.Lines;

namespace TextCompression.Fuzz;

/// <summary>
/// Detection, the readers of the standard formats, and the lines that they give. An input is a byte that picks the format which
/// the file's name suggests, and the data.
/// </summary>
internal sealed class FormatTarget : Target
{
    private readonly TextSettings _settings =
        new() { Reader = new() { Threads = 1, MaxWindowBytes = 8 << 20, MaxBytes = 4 * MaxLength } };

    public override IEnumerable<byte[]> Seeds(GoldenFile file)
    {
        int format = FormatCatalog.All.ToList().IndexOf(FormatCatalog.ForPath(file.Name)!);
        return format > 0 ? [[(byte)format, .. file.Bytes], [byte.MaxValue, .. file.Bytes]]
            : file.Encoding is not null ? [[byte.MaxValue, .. file.Original]]
            : [];
    }

    public override void Run(byte[] input)
    {
        if (input is [byte suggested, .. byte[] data] && !data.AsSpan().StartsWith(TczFormat.Signature))
        {
            Succeeds(() => ReadLines(data, FormatCatalog.All.ElementAtOrDefault(suggested)));
        }
    }

    private void ReadLines(byte[] data, StandardFormat? suggested)
    {
        using SourceBuffer source = new(new MemoryStream(data));
        foreach (TextSource text in TextSource.In(source, FormatDetector.DetectOrPlain(source, null, suggested), _settings))
        {
            Require(text.Lines().All(line => !line.AsSpan().ContainsAny('\r', '\n')), "no line holds a line break");
        }
    }
}
