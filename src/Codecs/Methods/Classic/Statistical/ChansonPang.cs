using TextCompression.Codecs.Methods.Classic.Statistical.Prefix;

namespace TextCompression.Codecs.Methods.Classic.Statistical;

/// <summary>Chanson and Pang's method: ranks the bytes and picks the <see cref="GroupLayout"/> that suits them.</summary>
internal sealed class ChansonPang()
    : PrefixMethod(17, "ChansonPang", "Codes the commonest and rarest bytes in unary, and those between in equal bits."),
    ITrainable
{
    public static IntegerOption GroupASize { get; } = new(
        "GroupASize", 1, GroupLayout.MaxSize, "The bytes in group A, v in the paper. The default is whichever is smallest.");

    public static SwitchOption CaseShift { get; } = new(
        "CaseShift", "Whether letters have one code for both cases, and a code shifts. The default is whichever is smallest.");

    public override IReadOnlyList<MethodOption> Options => [GroupASize, CaseShift];

    public byte[] Train(IReadOnlyList<ReadOnlyMemory<byte>> sample, MethodSettings settings) =>
        TrainedByteCode.Train(this, sample, settings);

    public TrainedModel Load(ReadOnlySpan<byte> model) => new TrainedByteCode(this, model);

    public override void WriteTable(Census census, ByteBuffer destination, MethodSettings settings)
    {
        bool? shift = settings.Options.Get(CaseShift);
        Plan plan = BestPlan(census, shift ?? false, settings);
        if (shift is null && BestPlan(census, shift: true, settings) is { } shifted && shifted.Bits < plan.Bits)
        {
            plan = shifted;
        }

        plan.Layout.Write(plan.Ranking, destination);
        if (settings.Inspection is { } inspection)
        {
            OptionValues chosen = OptionValues.None;
            chosen = settings.Options.Get(GroupASize) is null ? chosen.With(GroupASize, plan.Layout.Size) : chosen;
            inspection.Chosen = shift is null ? chosen.With(CaseShift, plan.Layout.Shifts) : chosen;
        }
    }

    public override ByteCode ReadTable(ref ByteReader reader) => GroupLayout.Read(ref reader);

    private static Plan BestPlan(Census census, bool shift, MethodSettings settings)
    {
        long shifts = shift ? (long)CaseShifts.Count(census.Text, settings.Portable) * census.Scale : 0;
        int[] weights = shift ? CaseShifts.Fold(census.Weights) : census.Weights;
        byte[] ranking = Ranking.Of(weights, census.Text, shift);
        int sideBytes = ranking.Length + (shift ? 1 : 0);
        int? given = settings.Options.Get(GroupASize);
        Plan best = new(default, ranking, long.MaxValue);
        for (int size = given ?? GroupASize.Minimum; size <= (given ?? GroupASize.Maximum); size++)
        {
            // The largest layout has a short code for every byte as it is.
            GroupLayout layout = new(size, shift, Escapes: census.IsSample && size < GroupLayout.MaxSize);
            long bits = (8 * sideBytes) + (shifts * layout.Shift.Length) + Ranking.Cost(ranking, weights, layout.LengthOf);
            best = bits < best.Bits ? new(layout, ranking, bits) : best;
        }

        return best;
    }

    private readonly record struct Plan(GroupLayout Layout, byte[] Ranking, long Bits);
}
