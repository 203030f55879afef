using System.Numerics;

namespace TextCompression.Codecs.Methods.BlockSort;

/// <summary>Sorts bytes by the text that follows them, which gathers equal ones into runs, and codes the runs.</summary>
internal sealed class BlockSortMethod() : Method(
    41, "BlockSort", MethodFamily.Modeling, "The Burrows-Wheeler transform with an adaptive coder, for prose and source code.")
{
    public override int BlockSize => 8 << 20;

    public override KnownAnswer KnownAnswer { get; } = new(0x93B2CBFF, KnownAnswer.Prose);

    public override void Compress(ReadOnlySpan<byte> source, ByteBuffer destination, MethodSettings settings)
    {
        DecisionCoder<Writing> coder = new(destination);
        while (!source.IsEmpty)
        {
            int length = Math.Min(source.Length, BurrowsWheeler.MaxLength);
            using PooledArray<byte> ranks = new(length), column = new(length);
            int[] laneRows = new int[BurrowsWheeler.LaneCount(length)];
            Collation.ToRanks(source[..length], ranks.Span);
            BurrowsWheeler.Transform(ranks.Span, column.Span, laneRows, settings.Cancellation);
            CodePiece(ref coder, column.Span, laneRows, settings.Cancellation);
            source = source[length..];
        }

        coder.Finish();
    }

    public override void Expand(ReadOnlySpan<byte> source, Span<byte> destination, MethodSettings settings)
    {
        DecisionCoder<Reading> coder = new(source);
        while (!destination.IsEmpty)
        {
            int length = Math.Min(destination.Length, BurrowsWheeler.MaxLength);
            int[] laneRows = new int[BurrowsWheeler.LaneCount(length)];
            CodePiece(ref coder, destination[..length], laneRows, settings.Cancellation);
            BurrowsWheeler.Restore(destination[..length], laneRows, settings.Cancellation);
            Collation.ToBytes(destination[..length]);
            destination = destination[length..];
        }
    }

    private static void CodePiece<TWay>(
        ref DecisionCoder<TWay> coder, Span<byte> column, Span<int> laneRows, CancellationToken cancellation)
        where TWay : struct
    {
        foreach (ref int row in laneRows)
        {
            coder.MakeRoom();
            row = coder.CodeBits(row, BitOperations.Log2((uint)column.Length - 1) + 1);
            if (row >= column.Length)
            {
                throw Failure.Corrupt("a lane starts outside its block");
            }
        }

        RunCoder.Code(ref coder, column, cancellation);
    }
}
