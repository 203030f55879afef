using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TextCompression.Codecs.Methods.Columns.Entropy;

/// <summary>Turns a logit, log2(p / (1 - p)) in units of 1/128, into the probability that the binary coder takes.</summary>
internal readonly unsafe struct LogitTable()
{
    private const int Limit = 2048;

    /// <summary>It lasts as long as the process. Each user has a copy of the pointer, so no loop tests an initialiser.</summary>
    private static readonly ushort* Shared = Build();

    private readonly ushort* _probabilities = Shared;

    [MethodImpl(Hot.Inline)]
    public int ProbabilityOf(int logit)
    {
        if ((uint)(logit + Limit) >= 2 * Limit)
        {
            logit = logit < 0 ? -Limit : Limit - 1;
        }

        return _probabilities[logit];
    }

    private static ushort* Build()
    {
        const ulong One = 1UL << 32;
        const ulong Step = 4271771996; // 2^(-1/128) of One
        ushort* table = (ushort*)Marshal.AllocHGlobal(2 * Limit * sizeof(ushort)) + Limit;
        ulong odds = One;
        for (int logit = 0; logit < Limit; logit++, odds = (odds * Step) >> 32)
        {
            table[logit] = (ushort)Math.Min((One << 16) / (One + odds), ushort.MaxValue);
            table[~logit] = (ushort)((1 << 16) - table[logit]);
        }

        return table;
    }
}
