namespace TextCompression.Codecs.Analysis.Messages;

/// <summary>
/// Keeps the rows few where lines end in free text, such as SQL or a command. The templates form a tree by their first words, and
/// the light branches at each fork become one template, which ends in a field for the rest of the line.
/// </summary>
internal sealed class TailFolder
{
    private readonly Cluster[] _sorted;

    /// <summary>How many bytes of whole words each template shares with the one before it.</summary>
    private readonly int[] _shared;

    /// <summary>The share of the lines plus that of the bytes, summed over the templates before each.</summary>
    private readonly double[] _weightBefore;

    private TailFolder(List<Cluster> templates)
    {
        _sorted = [.. templates];
        Array.Sort(_sorted, (first, second) => first.Template.AsSpan().SequenceCompareTo(second.Template));
        (_shared, _weightBefore) = (new int[_sorted.Length], new double[_sorted.Length + 1]);
        Usage total = Cluster.Of([], templates).Usage;
        for (int index = 0; index < _sorted.Length; index++)
        {
            (byte[] template, Usage usage, _) = _sorted[index];
            _shared[index] = index > 0 ? SharedLength(_sorted[index - 1].Template, template) : 0;
            _weightBefore[index + 1] =
                _weightBefore[index] + ((double)usage.Lines / total.Lines) + ((double)usage.Bytes / total.Bytes);
        }
    }

    public static List<Cluster> Fold(List<Cluster> templates, int limit)
    {
        if (templates.Count <= limit)
        {
            return templates;
        }

        // The lightest branch that keeps the rows within the limit is found by bisecting its logarithm.
        TailFolder folder = new(templates);
        double fits = 2, overflows = -64;
        while (fits - overflows > 0.1)
        {
            double middle = (fits + overflows) / 2;
            (fits, overflows) = folder.Rows(Math.Pow(2, middle), limit).Count <= limit ? (middle, overflows) : (fits, middle);
        }

        return folder.Rows(Math.Pow(2, fits), limit).ConvertAll(folder.Unite);
    }

    private static int SharedLength(byte[] first, byte[] second)
    {
        int shared = 0;
        for (int at = 0; at < first.Length && at < second.Length && first[at] == second[at]; at++)
        {
            shared = Outline.IsDelimiter(first[at]) ? at + 1 : shared;
        }

        return shared;
    }

    /// <summary>The branches of each row. It gives up once there are too many rows.</summary>
    private List<List<Branch>> Rows(double leastWeight, int limit)
    {
        List<List<Branch>> rows = [];
        Stack<Branch> forks = new([new(0, _sorted.Length)]);
        while (forks.Count > 0 && rows.Count <= limit)
        {
            Branch fork = forks.Pop();
            int shared = SharedBy(fork.Start, fork.End);
            List<Branch> light = fork.End - fork.Start == 1 ? [fork] : [];

            // Lines that part early are different messages, and those that part late are mostly one, so depth has a price.
            double least = leastWeight * (1 + shared) * (1 + shared);
            for (int start = fork.Start, end = start + 1; fork.End - fork.Start > 1 && start < fork.End; start = end++)
            {
                while (end < fork.End && _shared[end] > shared)
                {
                    end++;
                }

                Action<Branch> add = _weightBefore[end] - _weightBefore[start] >= least ? forks.Push : light.Add;
                add(new(start, end));
            }

            rows.AddRange(light.Count > 0 ? [light] : []);
        }

        return rows;
    }

    /// <summary>How many bytes all the templates in a range share.</summary>
    private int SharedBy(int start, int end) => SharedLength(_sorted[start].Template, _sorted[end - 1].Template);

    private Cluster Unite(List<Branch> row)
    {
        (int start, int end) = (row[0].Start, row[^1].End);
        return end - start == 1 ? _sorted[start] : Cluster.Of(
            [.. _sorted[start].Template.AsSpan(0, SharedBy(start, end)), Outline.Rest],
            row.SelectMany(branch => new ArraySegment<Cluster>(_sorted, branch.Start, branch.End - branch.Start)));
    }

    /// <summary>A range of the sorted templates.</summary>
    private readonly record struct Branch(int Start, int End);
}
