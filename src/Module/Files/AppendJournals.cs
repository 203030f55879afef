using System.Globalization;
using System.IO.Hashing;
using System.Text;

namespace TextCompression.Files;

/// <summary>Names the journals of a file. Each name ends with the length that the file had before that append.</summary>
internal sealed class AppendJournals(string path)
{
    /// <summary>Leaves room for the rest of a journal's name also where names end at 143 bytes, as on eCryptfs.</summary>
    private const int LongestPlainBytes = 100;

    private readonly string _folder = Path.GetDirectoryName(path)!;
    private readonly byte[] _name = Encoding.UTF8.GetBytes(Path.GetFileName(path));

    private string PlainPrefix => $".{Path.GetFileName(path)}.append-";

    private string Prefix => _name.Length <= LongestPlainBytes ? PlainPrefix : $".tcz-{XxHash64.HashToUInt64(_name):x16}.append-";

    public string PathFor(long start) => Path.Combine(_folder, Prefix + start.ToString(CultureInfo.InvariantCulture));

    /// <summary>Those that killed appends have left. Version 1.0 gave a long name the plain form too.</summary>
    public List<(string Path, long Start)> Left()
    {
        List<(string, long)> found = [];
        foreach (string journal in Directory.EnumerateFiles(_folder).Where(file => file.Contains(".append-")))
        {
            string name = Path.GetFileName(journal), number = name[(name.LastIndexOf('-') + 1)..];
            if (long.TryParse(number, NumberStyles.None, CultureInfo.InvariantCulture, out long start)
                && (IsNamed(journal, Prefix + number) || IsNamed(journal, PlainPrefix + number)))
            {
                found.Add((journal, start));
            }
        }

        return found;
    }

    // Only the file system knows whether A.gz and a.gz are one file.
    private bool IsNamed(string journal, string name) =>
        name.Equals(Path.GetFileName(journal), StringComparison.OrdinalIgnoreCase)
            && Platform.Current.IsSameFile(journal, Path.Combine(_folder, name));
}
