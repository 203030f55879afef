using System.Numerics;
using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.ContextMixing;

/// <summary>
/// Turns one tally for each context into inputs. A tally speaks with its own lean, and through its history, for which each
/// context has a follower: a counter of what tends to come next.
/// </summary>
internal sealed unsafe class TallyBank
{
    /// <summary>Digits are far less predictable than the rest, so decisions about them have their own followers.</summary>
    private const int FollowerSets = 2;

    /// <summary>A follower starts from a fair estimate, so it starts at a lower rate than a fresh counter.</summary>
    private const int FirstFollowerFall = 10000;

    private readonly nint _count;
    private readonly bool _vectorized;
    private readonly int* _followerTable;
    private readonly int* _tallies;
    private readonly int* _followers;
    private readonly int** _followerCells;

    /// <param name="arena">Where the tables live.</param>
    /// <param name="count">How many contexts there are: a multiple of <see cref="Lanes.Count"/>.</param>
    /// <param name="vectorized">Whether to use vectors.</param>
    public TallyBank(Arena arena, int count, bool vectorized)
    {
        (_count, _vectorized) = (count, vectorized);
        _tallies = arena.Zeroed<int>(count);
        _followers = arena.Zeroed<int>(count);
        _followerCells = (int**)arena.Zeroed<IntPtr>(count);
        Rows = (int**)arena.Zeroed<IntPtr>(count);
        _followerTable = arena.Uninitialized<int>(count * FollowerSets * Tally.Histories);
        for (int history = 0; history < Tally.Histories; history++)
        {
            int follower = FirstFollower(history);
            for (int context = 0; context < count * FollowerSets; context++)
            {
                _followerTable[(context * Tally.Histories) + history] = follower;
            }
        }
    }

    /// <summary>For each context, the row of tallies that it now uses.</summary>
    public int** Rows { get; }

    /// <summary>
    /// Writes the inputs of the tallies at one index of the rows, and returns how many of them have been used before.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public int Predict(nint node, bool digit, int* inputs)
    {
        int* tallies = _tallies, followers = _followers;
        int* table = _followerTable + ((digit ? 1 : 0) * _count * Tally.Histories);
        int** rows = Rows, cells = _followerCells;
        nint count = _count;
        for (nint index = 0; index < count; index++, table += Tally.Histories)
        {
            int tally = tallies[index] = rows[index][node];
            followers[index] = *(cells[index] = table + (uint)Tally.History(tally));
        }

#if NET
        if (_vectorized)
        {
            Vector<int> unused = Vector<int>.Zero;
            for (nint index = 0; index < count; index += Vector<int>.Count)
            {
                Vector<int> tally = Vector.Load(tallies + index), isUnused = Vector.Equals(tally, Vector<int>.Zero);
                Vector<int> follower = Vector.AndNot(Vector.Load(followers + index), isUnused);
                Lanes.Pair(Logistic.Stretch(tally), Logistic.Stretch(follower)).Store(inputs + index);
                unused += isUnused;
            }

            return (int)count + Vector.Sum(unused);
        }
#endif
        int used = 0;
        for (nint index = 0; index < count; index++)
        {
            int tally = tallies[index], follower = tally == 0 ? 0 : followers[index];
            inputs[index] = Lanes.Pair(Logistic.Stretch(tally), Logistic.Stretch(follower));
            used += tally == 0 ? 0 : 1;
        }

        return used;
    }

    [MethodImpl(Hot.Loop)]
    public void Learn(nint node, int bit)
    {
        int* tallies = _tallies, followers = _followers;
        int** rows = Rows, cells = _followerCells;
        nint count = _count, index = 0;
        int target = Counter.Target(bit);
#if NET
        if (_vectorized)
        {
            Vector<int> bits = new(bit), targets = new(target);
            for (; index < count; index += Vector<int>.Count)
            {
                Tally.Learn(Vector.Load(tallies + index), bits, targets).Store(tallies + index);
                Counter.Learn(Vector.Load(followers + index), targets).Store(followers + index);
            }
        }
#endif
        for (; index < count; index++)
        {
            tallies[index] = Tally.Learn(tallies[index], bit);
            followers[index] = Counter.Learn(followers[index], target);
        }

        for (index = 0; index < count; index++)
        {
            rows[index][node] = tallies[index];
            *cells[index] = followers[index];
        }
    }

    /// <summary>A follower starts as a mean of its history in which later outcomes weigh more.</summary>
    private static int FirstFollower(int history)
    {
        int sum = 0, total = 8;
        for (int weight = 16; history > 1; history >>= 1, weight = weight * 7 / 8)
        {
            sum += weight * Counter.Target(history & 1);
            total += weight;
        }

        return Lanes.Pair(FirstFollowerFall, sum / total);
    }
}
