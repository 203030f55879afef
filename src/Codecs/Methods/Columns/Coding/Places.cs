using System.Runtime.CompilerServices;
using TextCompression.Codecs.Methods.Columns.Values;

namespace TextCompression.Codecs.Methods.Columns.Coding;

/// <summary>
/// Tells the encoder where in a list a value was last put. It may forget, which costs only size, except where in the shared
/// lists the strings, templates and pieces are, since those cannot be coded as new twice.
/// </summary>
internal readonly struct Places : IDisposable
{
    private readonly PooledArray<int> _hashed;
    private readonly Growing<int>[] _byId = [new(), new(), new()];
    private readonly uint _mask;

    public Places(int values)
    {
        _mask = (1u << Numbers.TableBits(values, 1, 16)) - 1;
        _hashed = new((int)_mask + 1);
        _hashed.Span.Clear();
    }

    /// <summary>The place of a value in a list, or -1.</summary>
    [MethodImpl(Hot.Inline)]
    public int Find(uint seed, Growing<long> list, long value)
    {
        // Each key has two slots, the later place first, and a few bits of its hash spare most looks at the list.
        uint hash = Numbers.Hash(seed, value);
        int first = _hashed.Array[hash & _mask & ~1u] ^ TagOf(hash), second = _hashed.Array[(hash & _mask) | 1] ^ TagOf(hash);
        return (uint)first < (uint)list.Count && list[first] == value ? first
            : (uint)second < (uint)list.Count && list[second] == value ? second : -1;
    }

    [MethodImpl(Hot.Inline)]
    public void Note(uint seed, int place, long value)
    {
        uint hash = Numbers.Hash(seed, value);
        ref int first = ref _hashed.Array[hash & _mask & ~1u];
        if ((first ^ TagOf(hash)) >> 24 != 0)
        {
            _hashed.Array[(hash & _mask) | 1] = first;
        }

        first = place ^ TagOf(hash);
    }

    /// <summary>The same for a shared list, where a number counts only if its distance is clearly shorter than itself.</summary>
    [MethodImpl(Hot.Inline)]
    public int FindShared(Growing<long> list, long value)
    {
        if (!Value.IsNumber(value))
        {
            Growing<int> places = _byId[Value.Form(value)];
            return Value.Number(value) < places.Count ? places[(int)Value.Number(value)] : -1;
        }

        int place = Find(0, list, value);
        return Numbers.BitLength(list.Count - place) + 4 < Numbers.BitLength(Numbers.Magnitude(Value.Number(value))) ? place : -1;
    }

    [MethodImpl(Hot.Inline)]
    public void NoteShared(int place, long value)
    {
        if (Value.IsNumber(value))
        {
            Note(0, place, value);
        }
        else if (Value.Number(value) == _byId[Value.Form(value)].Count)
        {
            _byId[Value.Form(value)].Add(place);
        }
        else
        {
            _byId[Value.Form(value)][(int)Value.Number(value)] = place;
        }
    }

    public void Dispose()
    {
        _hashed.Dispose();
        Array.ForEach(_byId, places => places.Dispose());
    }

    [MethodImpl(Hot.Inline)]
    private static int TagOf(uint hash) => (int)(hash & 0xFF000000);
}
