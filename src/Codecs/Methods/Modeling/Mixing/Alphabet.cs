using System.Numerics;

namespace TextCompression.Codecs.Methods.Modeling.Mixing;

/// <summary>
/// Spells each byte as a path of decisions. Like bytes share a branch and common ones sit near the root, so text takes fewer than
/// six decisions a byte and not eight. A path is written as a 1 followed by its decisions.
/// </summary>
internal sealed class Alphabet
{
    public const int MaxDepth = 13;

    private Alphabet()
    {
        Leaves.AsSpan().Fill(-1);
        Branch(0b1_00, "0123456789");
        Branch(0b1_010, " ");
        Branch(0b1_0110, ",.\n\r");
        Branch(0b1_01110, "\":-/=_()");
        Branch(0b1_011110, "\t;'!?[]{}<>|\\*#+");
        Branch(0b1_100, "eaoiuy");
        Branch(0b1_101, "tdscnrlh");
        Branch(0b1_110, "mwfpbgvkjxqz");
        Branch(0b1_1110, "EAOIUYTDSCNRLHMWFPBGVKJXQZ");
        Branch(0b1_011111, Unplaced(128));
        Branch(0b1_1111, Unplaced(256));
    }

    public static Alphabet Shared { get; } = new();

    /// <summary>For each byte, its path.</summary>
    public int[] Paths { get; } = new int[256];

    /// <summary>For each path, the byte that it ends at, or -1.</summary>
    public short[] Leaves { get; } = new short[2 << MaxDepth];

    /// <summary>
    /// For each byte, two words with a decision in the lowest bit of each of their bytes, so that paths can lie side by side.
    /// </summary>
    public ulong[] Columns { get; } = new ulong[2 * 256];

    private string Unplaced(int limit) =>
        new([.. Enumerable.Range(0, limit).Where(value => Paths[value] == 0).Select(value => (char)value)]);

    private void Branch(int path, string members)
    {
        if (members.Length == 1)
        {
            Place(members[0], path);
            return;
        }

        Branch(2 * path, members[..(members.Length / 2)]);
        Branch((2 * path) + 1, members[(members.Length / 2)..]);
    }

    private void Place(int value, int path)
    {
        Paths[value] = path;
        Leaves[path] = (short)value;
        for (int depth = BitOperations.Log2((uint)path) - 1; depth >= 0; depth--, path >>= 1)
        {
            Columns[(2 * value) + (depth / 8)] |= (ulong)(path & 1) << (8 * (depth % 8));
        }
    }
}
