using System.Text;
using TextCompression.Codecs.Archives;
using TextCompression.Files;

namespace TextCompression.Work;

/// <summary>
/// Puts the files of one log next to one another and in their sequence, wherever they lie, so that they share the templates of a
/// block and its range of time is narrow. Files are taken to be of one log where their names differ only in numbers.
/// </summary>
internal static class PackingOrder
{
    /// <summary>More than any counter or date has.</summary>
    private const int NumberWidth = 20;

    /// <summary>Folders first, and then the logs in the order in which their first files were listed.</summary>
    public static List<ArchiveSource> Of(List<ArchiveSource> listed) =>
    [
        .. listed.Where(source => source.Kind == EntryKind.Folder),
        .. listed.Where(source => source.Kind == EntryKind.File)
            .GroupBy(file => WithNumbers(file.Leaf, _ => ""))
            .SelectMany(InSequence),
    ];

    // Where a name recurs, each folder has a sequence of its own, as the sites of a web server have.
    private static IEnumerable<ArchiveSource> InSequence(IEnumerable<ArchiveSource> files)
    {
        HashSet<string> leaves = [];
        bool isOneSequence = files.All(file => leaves.Add(file.Leaf));
        return files.OrderBy(
            file => WithNumbers(isOneSequence ? file.Leaf : file.Name, digits => digits.PadLeft(NumberWidth, '0')),
            StringComparer.Ordinal);
    }

    private static string WithNumbers(string name, Func<string, string> replace)
    {
        StringBuilder result = new();
        for (int start = 0, end; start < name.Length; start = end)
        {
            for (end = start; end < name.Length && name[end] is >= '0' and <= '9';)
            {
                end++;
            }

            _ = end > start ? result.Append(replace(name[start..end])) : result.Append(name[end++]);
        }

        return result.ToString();
    }
}
