using System.Globalization;
using System.Text;

namespace TextCompression.Codecs.Archives.Tar;

/// <summary>What pax records and GNU's long names say of the entry that follows them, in place of its header.</summary>
internal sealed class TarExtension(EntryNames names)
{
    private string? _name, _sparseName;

    public string? Name => _sparseName ?? _name;

    public string? LinkName { get; private set; }

    public long? Size { get; private set; }

    public decimal? UnixSeconds { get; private set; }

    public bool IsSparse { get; private set; }

    /// <summary>The length of a sparse file with its holes.</summary>
    public long? SparseSize { get; private set; }

    /// <summary>Whether a header of this type describes the next entry, and is none itself.</summary>
    public static bool Is(char type) => type is 'L' or 'K' or 'x' or 'X';

    public void Add(char type, ReadOnlySpan<byte> data)
    {
        switch (type)
        {
            case 'L':
                _name = names.Decode(TarHeader.Text(data).ToArray(), isMarkedAsUtf8: false);
                break;
            case 'K':
                LinkName = names.Decode(TarHeader.Text(data).ToArray(), isMarkedAsUtf8: false);
                break;
            default:
                AddRecords(data);
                break;
        }
    }

    private static string Ascii(ReadOnlySpan<byte> bytes) => Encoding.ASCII.GetString(bytes.ToArray());

    private static long Count(ReadOnlySpan<byte> digits) =>
        long.TryParse(Ascii(digits), NumberStyles.None, CultureInfo.InvariantCulture, out long count) ? count : throw Damaged();

    private static CompressionException Damaged() => Failure.Corrupt("a pax header of the tar archive is not valid");

    /// <summary>Each record is "LENGTH key=value\n", where the length counts all of it.</summary>
    private void AddRecords(ReadOnlySpan<byte> records)
    {
        while (records is [not 0, ..])
        {
            int blank = records.IndexOf((byte)' ');
            long length = Count(records[..Math.Max(0, blank)]);
            if (length <= blank + 1 || length > records.Length || records[(int)length - 1] != '\n')
            {
                throw Damaged();
            }

            ReadOnlySpan<byte> record = records[(blank + 1)..((int)length - 1)];
            int equals = record.IndexOf((byte)'=') is > 0 and int found ? found : throw Damaged();
            if (equals + 1 < record.Length)
            {
                AddRecord(Ascii(record[..equals]), record[(equals + 1)..]);
            }

            records = records[(int)length..];
        }
    }

    private void AddRecord(string key, ReadOnlySpan<byte> value)
    {
        const NumberStyles Fraction = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;
        IsSparse |= key.StartsWith("GNU.sparse.", StringComparison.Ordinal) || key == "SUN.holesdata";
        switch (key)
        {
            case "path":
                _name = names.Decode(value.ToArray(), isMarkedAsUtf8: true);
                break;
            case "GNU.sparse.name":
                _sparseName = names.Decode(value.ToArray(), isMarkedAsUtf8: true);
                break;
            case "linkpath":
                LinkName = names.Decode(value.ToArray(), isMarkedAsUtf8: true);
                break;
            case "size":
                Size = Count(value);
                break;
            case "GNU.sparse.size" or "GNU.sparse.realsize":
                SparseSize = Count(value);
                break;
            case "mtime" when decimal.TryParse(Ascii(value), Fraction, CultureInfo.InvariantCulture, out decimal seconds):
                UnixSeconds = seconds;
                break;
        }
    }
}
