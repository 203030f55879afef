using System.Numerics;
using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.ContextMixing;

/// <summary>
/// Turns one state for each context into inputs. A state speaks with its own lean, and through its history, for which each
/// context has an indirect counter: a counter of what tends to come next.
/// </summary>
internal sealed unsafe class ContextMap
{
    /// <summary>
    /// Digits are far less predictable than the rest, so decisions about them have their own indirect counters.
    /// </summary>
    private const int IndirectSets = 2;

    /// <summary>An indirect counter starts from a fair estimate, so it starts at a lower rate than a fresh counter.</summary>
    private const int FirstIndirectFall = 10000;

    private readonly nint _count;
    private readonly bool _vectorized;
    private readonly int* _indirectTable;
    private readonly int* _states;
    private readonly int* _indirects;
    private readonly int** _indirectCells;

    /// <param name="arena">Where the tables live.</param>
    /// <param name="count">How many contexts there are: a multiple of <see cref="VectorLanes.Count"/>.</param>
    /// <param name="vectorized">Whether to use vectors.</param>
    public ContextMap(Arena arena, int count, bool vectorized)
    {
        (_count, _vectorized) = (count, vectorized);
        _states = arena.Zeroed<int>(count);
        _indirects = arena.Zeroed<int>(count);
        _indirectCells = (int**)arena.Zeroed<IntPtr>(count);
        Rows = (int**)arena.Zeroed<IntPtr>(count);
        _indirectTable = arena.Uninitialized<int>(count * IndirectSets * ContextState.Histories);
        for (int history = 0; history < ContextState.Histories; history++)
        {
            int indirect = FirstIndirect(history);
            for (int context = 0; context < count * IndirectSets; context++)
            {
                _indirectTable[(context * ContextState.Histories) + history] = indirect;
            }
        }
    }

    /// <summary>For each context, the row of states that it now uses.</summary>
    public int** Rows { get; }

    /// <summary>
    /// Writes the inputs of the states at one index of the rows, and returns how many of them have been used before.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public int Predict(nint node, bool digit, int* inputs)
    {
        int* states = _states, indirects = _indirects;
        int* table = _indirectTable + ((digit ? 1 : 0) * _count * ContextState.Histories);
        int** rows = Rows, cells = _indirectCells;
        nint count = _count;
        for (nint index = 0; index < count; index++, table += ContextState.Histories)
        {
            int state = states[index] = rows[index][node];
            indirects[index] = *(cells[index] = table + (uint)ContextState.History(state));
        }

#if NET
        if (_vectorized)
        {
            Vector<int> unused = Vector<int>.Zero;
            for (nint index = 0; index < count; index += Vector<int>.Count)
            {
                Vector<int> state = Vector.Load(states + index), isUnused = Vector.Equals(state, Vector<int>.Zero);
                Vector<int> indirect = Vector.AndNot(Vector.Load(indirects + index), isUnused);
                VectorLanes.Pair(Logistic.Stretch(state), Logistic.Stretch(indirect)).Store(inputs + index);
                unused += isUnused;
            }

            return (int)count + Vector.Sum(unused);
        }
#endif
        int used = 0;
        for (nint index = 0; index < count; index++)
        {
            int state = states[index], indirect = state == 0 ? 0 : indirects[index];
            inputs[index] = VectorLanes.Pair(Logistic.Stretch(state), Logistic.Stretch(indirect));
            used += state == 0 ? 0 : 1;
        }

        return used;
    }

    [MethodImpl(Hot.Loop)]
    public void Learn(nint node, int bit)
    {
        int* states = _states, indirects = _indirects;
        int** rows = Rows, cells = _indirectCells;
        nint count = _count, index = 0;
        int target = Counter.Target(bit);
#if NET
        if (_vectorized)
        {
            Vector<int> bits = new(bit), targets = new(target);
            for (; index < count; index += Vector<int>.Count)
            {
                ContextState.Learn(Vector.Load(states + index), bits, targets).Store(states + index);
                Counter.Learn(Vector.Load(indirects + index), targets).Store(indirects + index);
            }
        }
#endif
        for (; index < count; index++)
        {
            states[index] = ContextState.Learn(states[index], bit);
            indirects[index] = Counter.Learn(indirects[index], target);
        }

        for (index = 0; index < count; index++)
        {
            rows[index][node] = states[index];
            *cells[index] = indirects[index];
        }
    }

    /// <summary>An indirect counter starts as a mean of its history in which later outcomes weigh more.</summary>
    private static int FirstIndirect(int history)
    {
        int sum = 0, total = 8;
        for (int weight = 16; history > 1; history >>= 1, weight = weight * 7 / 8)
        {
            sum += weight * Counter.Target(history & 1);
            total += weight;
        }

        return VectorLanes.Pair(FirstIndirectFall, sum / total);
    }
}
