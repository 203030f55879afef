using TextCompression.Codecs.Methods.Statistical.Prefix;

namespace TextCompression.Codecs.Methods.Statistical;

/// <summary>
/// Chanson and Pang's code. The v commonest bytes (group A) get unary codes, the next 2^v (group B) get v + 1 bits that start
/// with 0, and the rest (group C) go on in unary. With case shift, the first code of group B changes the case of what follows.
/// </summary>
internal sealed class ChansonPang()
    : PrefixMethod(17, "ChansonPang", "Codes the commonest and rarest bytes in unary, and those between in equal bits."), ITrainable
{
    public static IntegerOption GroupASize { get; } =
        new("GroupASize", 1, 8, "The number of bytes in group A, v in the paper. The default is whichever is smallest.");

    public static SwitchOption CaseShift { get; } =
        new("CaseShift", "Whether letters share a code with their capitals, and one code shifts. The default is whichever is smallest.");

    public override IReadOnlyList<MethodOption> Options => [GroupASize, CaseShift];

    public byte[] Train(IReadOnlyList<ReadOnlyMemory<byte>> sample, MethodSettings settings) =>
        TrainedByteCode.Train(this, sample, settings);

    public TrainedModel Load(ReadOnlySpan<byte> model) => new TrainedByteCode(this, model);

    public override void WriteTable(ReadOnlySpan<byte> text, int[] weights, ByteBuffer destination, MethodSettings settings)
    {
        int? size = settings.Options.Get(GroupASize);
        bool? shift = settings.Options.Get(CaseShift);
        Plan plan = BestPlan(text, weights, size, shift ?? false, settings.Portable);
        if (shift is null && BestPlan(text, weights, size, true, settings.Portable) is { } shifted && shifted.Bits < plan.Bits)
        {
            plan = shifted;
        }

        destination.Write((byte)((2 * plan.Layout.Size) + plan.Layout.ShiftCodes));
        Ranking.Write(plan.Ranking, destination);
        if (settings.Inspection is { } inspection)
        {
            OptionValues chosen = size is null ? OptionValues.None.With(GroupASize, plan.Layout.Size) : OptionValues.None;
            inspection.Chosen = shift is null ? chosen.With(CaseShift, plan.Layout.ShiftCodes > 0) : chosen;
        }
    }

    public override ByteCode ReadTable(ref ByteReader reader)
    {
        byte first = reader.ReadByte();
        Layout layout = new(first / 2, first % 2);
        ReadOnlySpan<byte> ranking = layout.Size >= GroupASize.Minimum && layout.Size <= GroupASize.Maximum
            ? Ranking.Read(ref reader)
            : throw Failure.Corrupt("the size of group A is out of range");
        Codeword[] words = Ranking.Assign(ranking, layout.CodeOf);
        string?[] groups = new string?[words.Length];
        for (int index = 0; index < ranking.Length; index++)
        {
            groups[ranking[index]] = layout.ShiftCodes == 0 || !CaseShifts.IsUpper(ranking[index])
                ? layout.GroupOf(index + 1)
                : throw Failure.Corrupt("a capital has a code beside the case shift");
        }

        if (layout.ShiftCodes == 0)
        {
            return new(words, groups);
        }

        (words[CaseShifts.Mark], groups[CaseShifts.Mark]) = (layout.Shift, "B");
        return new CaseShiftCode(words, groups);
    }

    private static Plan BestPlan(ReadOnlySpan<byte> text, int[] weights, int? givenSize, bool shift, bool portable)
    {
        // In training the weights are scaled counts, and the shifts have to be scaled with them.
        long shifts = shift ? (long)CaseShifts.Count(text, portable) * weights.Sum() / text.Length : 0;
        weights = shift ? CaseShifts.Fold(weights) : weights;
        byte[] ranking = Ranking.Of(weights, text, shift);
        int sideBytes = ranking.Length + (shift ? 1 : 0);
        Plan best = new(default, ranking, long.MaxValue);
        for (int size = givenSize ?? GroupASize.Minimum; size <= (givenSize ?? GroupASize.Maximum); size++)
        {
            Layout layout = new(size, shift ? 1 : 0);
            long bits = Ranking.Cost(ranking, weights, layout.CodeOf) + (shifts * layout.Shift.Length) + (8 * sideBytes);
            best = bits < best.Bits ? new(layout, ranking, bits) : best;
        }

        return best;
    }

    private readonly record struct Plan(Layout Layout, byte[] Ranking, long Bits);

    /// <param name="Size">The size of group A.</param>
    /// <param name="ShiftCodes">How many codes of group B the case shift takes, 0 or 1.</param>
    private readonly record struct Layout(int Size, int ShiftCodes)
    {
        public Codeword Shift => new(0, Size + 1);

        private int GroupBSize => (1 << Size) - ShiftCodes;

        public string GroupOf(int rank) => rank <= Size ? "A" : rank <= Size + GroupBSize ? "B" : "C";

        public Codeword CodeOf(int rank) => rank <= Size ? Codeword.Unary(rank)
            : rank <= Size + GroupBSize ? new((uint)(rank - Size - 1 + ShiftCodes), Size + 1)
            : Codeword.Unary(rank - GroupBSize);
    }
}
