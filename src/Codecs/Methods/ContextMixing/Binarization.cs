namespace TextCompression.Codecs.Methods.ContextMixing;

/// <summary>
/// Turns each byte into a path of decisions. Like bytes share a branch and common ones sit near the root, so text takes fewer
/// than six decisions a byte and not eight. A path is written as a 1 followed by its decisions.
/// </summary>
internal sealed class Binarization
{
    /// <summary>The path that all digits start with.</summary>
    public const int Digits = 0b1_00;

    private const int MaxDepth = 12;

    private Binarization()
    {
        Leaves.AsSpan().Fill(-1);
        Branch(Digits, "0123456789");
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

    public static Binarization Shared { get; } = new();

    /// <summary>For each byte, its path.</summary>
    public int[] Paths { get; } = new int[256];

    /// <summary>For each path, the byte that it ends at, or -1.</summary>
    public short[] Leaves { get; } = new short[2 << MaxDepth];

    private string Unplaced(int limit) =>
        new([.. Enumerable.Range(0, limit).Where(value => Paths[value] == 0).Select(value => (char)value)]);

    private void Branch(int path, string members)
    {
        if (members.Length == 1)
        {
            Paths[members[0]] = path;
            Leaves[path] = (short)members[0];
            return;
        }

        Branch(2 * path, members[..(members.Length / 2)]);
        Branch((2 * path) + 1, members[(members.Length / 2)..]);
    }
}
