using System.Numerics;
using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.ContextMixing;

/// <summary>
/// The numbers that have stood at one place. The next is forecast as the last plus a step: none, an earlier step of this series,
/// or a recent step of any series, whichever rule has lately come closest.
/// </summary>
internal unsafe struct Series
{
    public const int Lags = 32;

    public long Value;
    public uint Key;

    /// <summary>The digits of the last number; 0 until there is one.</summary>
    public int Width;

    /// <summary>The digits that a number has here however small it is.</summary>
    public int LeastWidth;

    /// <summary>Bit n is set if a point or a colon stood before the last n digits.</summary>
    public int Joints;

    /// <summary>Running means of the bits that the forecast was off by, and of those of the step, in units of 1/256.</summary>
    public int Error, Spread;

    /// <summary>A running mean of the sign of the step, within ±127.</summary>
    public int Trend;

    /// <summary>A bit for each recent forecast, set if it was exact.</summary>
    public int Hits;

    private int _rule;

    /// <summary>A zero, and then the latest steps.</summary>
    private fixed int _steps[Lags];
    private fixed short _costs[2 * Lags];

    [MethodImpl(Hot.Inline)]
    public static void Push(int* steps, int count, int step)
    {
        Buffer.MemoryCopy(steps, steps + 1, (count - 1) * sizeof(int), (count - 1) * sizeof(int));
        *steps = step;
    }

    [MethodImpl(Hot.Inline)]
    public readonly long Forecast(int* recentSteps) => Math.Max(0, Value + Step(_rule, recentSteps));

    /// <summary>Takes in the number after <see cref="Value"/>, and returns the step to it.</summary>
    [MethodImpl(Hot.Loop)]
    public int Learn(long value, int* recentSteps)
    {
        long miss = value - Forecast(recentSteps);
        int step = (int)Math.Clamp(value - Value, -1 << 29, 1 << 29);
        Error += (Cost(miss) - Error) >> 2;
        Spread += (Cost(step) - Spread) >> 2;
        Trend += ((Math.Sign(step) * 127) - Trend) >> 2;
        Hits = (Hits << 1) | (miss == 0 ? 1 : 0);
        if (step != 0 || miss != 0)
        {
            ChooseRule(step, recentSteps);
        }

        fixed (int* steps = _steps)
        {
            Push(steps + 1, Lags - 1, step);
        }

        return step;
    }

    [MethodImpl(Hot.Inline)]
    private static int Cost(long miss) => BitOperations.Log2((ulong)(2 * ((miss ^ (miss >> 63)) - (miss >> 63))) + 1) << 8;

    [MethodImpl(Hot.Inline)]
    private readonly int Step(int rule, int* recentSteps) => rule < Lags ? _steps[rule] : recentSteps[rule - Lags];

    [MethodImpl(Hot.Inline)]
    private void ChooseRule(int step, int* recentSteps)
    {
        int least = int.MaxValue;
        for (int rule = 0; rule < 2 * Lags; rule++)
        {
            int cost = _costs[rule] += (short)((Cost(step - Step(rule, recentSteps)) - _costs[rule]) >> 4);

            // Among so many rules one is always lucky, so no change at all gets a head start.
            cost -= rule == 0 ? cost >> 3 : 0;
            if (cost < least)
            {
                (least, _rule) = (cost, rule);
            }
        }
    }
}
