using System.Numerics;
using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.ContextMixing;

/// <summary>One prediction of the whole next byte, as from a match model, with its recent record.</summary>
internal unsafe struct BytePredictor
{
    public const int None = 256;
    public const int TrackRecords = 128;

    /// <summary>The byte, or <see cref="None"/>.</summary>
    public int Expected;

    /// <summary>Where in the block the byte comes from, for a predictor that follows earlier text; 0 for nowhere.</summary>
    public int Source;

    /// <summary>How many bytes in a row were right.</summary>
    public int Run;

    /// <summary>A bit for each recent token, the current one lowest, which is set if the predictor was wrong in it.</summary>
    public int Misses;

    /// <summary>The counter of how often this predictor has been right with its present record.</summary>
    public int* Reliability;

    /// <summary>The record as a number below <see cref="TrackRecords"/>.</summary>
    public readonly int TrackRecord
    {
        [MethodImpl(Hot.Inline)]
        get => ((Misses & 7) << 4) + (Run < 8 ? Run : Math.Min(BitOperations.Log2((uint)(Run * Run)) + 2, 15));
    }

    /// <summary>The byte, and whether the predictor has been wrong in this token.</summary>
    public readonly uint AsContext => (uint)((2 * Expected) + (Misses & 1));

    [MethodImpl(Hot.Inline)]
    public void Score(int actual, int tokenEnds)
    {
        int wrong = Expected != actual ? 1 : 0;
        if (Expected != None)
        {
            *Reliability = Counter.Learn(*Reliability, Counter.Target(1 - wrong));
        }

        Run = (Run + (Run < 255 ? 1 : 0)) & (wrong - 1);
        Misses = (Misses | wrong) << tokenEnds;
        Source += Source != 0 ? 1 : 0;
    }
}
