using System.Text;

namespace TextCompression.Codecs.Grams;

/// <summary>What stands between a pattern's ASCII and the bytes of a text, from nothing to the most.</summary>
internal enum Oddity : byte
{
    /// <summary>There is only printable ASCII, tabs and line breaks.</summary>
    None,

    /// <summary>There are other bytes, which a culture's comparison may pass over or take for ASCII.</summary>
    OtherBytes,

    /// <summary>There are <see cref="ByteScan.Twins"/>, which even a regular expression takes for ASCII letters.</summary>
    Twins,
}

/// <summary>
/// A block's filters, one for each kind of gram. It is made from the original text and not from a model's view of it, so it holds
/// for any method, and a gram across two fields is in it like any other. docs/format.md specifies the bytes.
/// </summary>
internal sealed class GramIndex
{
    /// <summary>A shorter block decodes in a few milliseconds, and its filters would be a tenth of it.</summary>
    public const int LeastBytes = 512 << 10;

    /// <summary>From this length on the shares are doubled, since decoding one such block is most of a search.</summary>
    private const int LongBytes = 2 << 20;

    /// <summary>So much text is given to one set after the other, while it is in the cache.</summary>
    private const int StretchBytes = 16 << 10;

    /// <summary>What all filters may add to a block, in thousandths of its packed length.</summary>
    private const int MostShare = 45;

    /// <summary>In the order in which they are stored, each with the most that it may take of what is left of that.</summary>
    private static readonly (GramKind Kind, int Share)[] Kinds =
        [(GramKind.Numbers, 8), (GramKind.Ids, 14), (GramKind.Words, 40)];

    /// <summary>Empty where a kind has none.</summary>
    private readonly byte[][] _filters = new byte[Kinds.Length][];

    /// <summary>Reads an index that <see cref="Build"/> made.</summary>
    public GramIndex(ReadOnlySpan<byte> stored)
    {
        ByteReader reader = new(stored);
        Oddity = (Oddity)reader.ReadCount((int)Oddity.Twins);
        for (int kind = 0; kind < Kinds.Length; kind++)
        {
            _filters[kind] = reader.ReadSized().ToArray();
        }
    }

    public Oddity Oddity { get; }

    /// <param name="text">The text, in UTF-8 or another encoding that keeps ASCII as it is.</param>
    /// <param name="packedLength">What it was packed to.</param>
    /// <param name="portable">Whether to do without vectors.</param>
    public static byte[] Build(ReadOnlySpan<byte> text, int packedLength, bool portable = false)
    {
        int scale = text.Length >= LongBytes ? 2 : 1;
        int BudgetOf(int share) => (int)((long)packedLength * share * scale / 1000);
        using GramSet numbers = new(Kinds[0].Kind), ids = new(Kinds[1].Kind), words = new(Kinds[2].Kind);
        GramSet[] sets = [numbers, ids, words];
        Oddity oddity = Oddity.None;
        for (int start = 0; start < text.Length; start += StretchBytes)
        {
            ReadOnlySpan<byte> stretch = text.Slice(start, Math.Min(StretchBytes + GramKind.MaxLength, text.Length - start));
            oddity = (Oddity)Math.Max((int)oddity, (int)OddityOf(stretch));
            for (int kind = 0; kind < sets.Length; kind++)
            {
                // A set that has outgrown its budget is left incomplete, and gets no filter.
                if (GramFilter.Fits(sets[kind], BudgetOf(Kinds[kind].Share)))
                {
                    sets[kind].Add(stretch, portable);
                }
            }
        }

        using ByteBuffer stored = new();
        stored.Write((byte)oddity);
        for (int kind = 0; kind < sets.Length; kind++)
        {
            int budget = Math.Min(BudgetOf(Kinds[kind].Share), BudgetOf(MostShare) - stored.Length);
            byte[] filter = GramFilter.Build(sets[kind], budget, spare: budget / scale / 4);
            stored.WriteVarint(filter.Length);
            stored.Write(filter);
        }

        return stored.ToArray();
    }

    /// <summary>The grams of a literal, in the form that <see cref="MayHold"/> takes.</summary>
    public static List<int>[] GramsOf(string literal)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(literal);
        return Array.ConvertAll(Kinds, entry => GramSet.FingerprintsOf(entry.Kind, bytes));
    }

    /// <summary>False only where the text surely lacks the literal, in any case of its ASCII letters.</summary>
    public bool MayHold(List<int>[] grams)
    {
        for (int kind = 0; kind < Kinds.Length; kind++)
        {
            if (!GramFilter.MayHoldAll(_filters[kind], grams[kind]))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Whether a search that trusts this would miss nothing in the text.</summary>
    public bool Covers(ReadOnlySpan<byte> text)
    {
        bool covers = Oddity >= OddityOf(text);
        for (int kind = 0; covers && kind < Kinds.Length; kind++)
        {
            using GramSet grams = new(Kinds[kind].Kind);
            grams.Add(_filters[kind].Length == 0 ? default : text);
            covers = GramFilter.MayHoldAll(_filters[kind], grams.ToArray());
        }

        return covers;
    }

    private static Oddity OddityOf(ReadOnlySpan<byte> text)
    {
        int first = ByteScan.FindUnusual(text, 0);
        foreach ((_, byte[] twin) in first < 0 ? [] : ByteScan.Twins)
        {
            if (text[first..].IndexOf(twin) >= 0)
            {
                return Oddity.Twins;
            }
        }

        return first < 0 ? Oddity.None : Oddity.OtherBytes;
    }
}
