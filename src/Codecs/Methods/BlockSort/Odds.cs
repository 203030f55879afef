using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TextCompression.Codecs.Methods.BlockSort;

/// <summary>Turns the natural logarithm of a decision's odds into its probability.</summary>
internal static unsafe class Odds
{
    /// <summary>Log odds of 1.</summary>
    public const int Unit = 1 << 24;

    private const int StepBits = 18;
    private const int Steps = 704;

    /// <summary>The probabilities, for <see cref="Probability"/>. They stay for the life of the process.</summary>
    public static ushort* Table { get; } = Tabulate();

    [MethodImpl(Hot.Inline)]
    public static int Probability(ushort* table, int logOdds)
    {
        uint step = (uint)((logOdds >> StepBits) + Steps);
        if (step >= 2 * Steps)
        {
            step = logOdds < 0 ? 0u : (2 * Steps) - 1;
        }

        return table[step];
    }

    /// <summary>How far a probability fell short of what happened.</summary>
    [MethodImpl(Hot.Inline)]
    public static int Error(int bit, int probability) => (bit << BinaryEncoder.ProbabilityBits) - probability;

    private static ushort* Tabulate()
    {
        // In units of 2^-32: e^(-1/128), for the middle of the first step, and e^(-1/64), from one step to the next.
        const ulong HalfStep = 4_261_543_595, WholeStep = 4_228_380_000;
        ushort* table = (ushort*)Marshal.AllocHGlobal(2 * Steps * sizeof(ushort));
        ulong against = HalfStep;
        for (int step = 0; step < Steps; step++, against = (against * WholeStep) >> 32)
        {
            int probability = (int)((1UL << 48) / ((1UL << 32) + against));
            table[Steps + step] = (ushort)probability;
            table[Steps - 1 - step] = (ushort)((1 << BinaryEncoder.ProbabilityBits) - probability);
        }

        return table;
    }
}
