using System.IO.Hashing;
using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Modeling.Columnar;

/// <summary>Numbers distinct byte strings in the order in which they are first added.</summary>
internal sealed class StringTable : IDisposable
{
    private readonly KeyTable _ids = new();
    private readonly ByteBuffer _bytes = new();
    private readonly Growing<int> _ends = new();

    public StringTable() => _ends.Add(0);

    public int Count => _ends.Count - 1;

    public int TotalLength => _bytes.Length;

    public ReadOnlySpan<byte> this[int id]
    {
        [MethodImpl(Hot.Inline)]
        get => _bytes.Span[_ends[id].._ends[id + 1]];
    }

    /// <summary>Equal strings in different groups get different numbers.</summary>
    [MethodImpl(Hot.Loop)]
    public int Add(ReadOnlySpan<byte> text, int group = 0)
    {
        ref int entry = ref _ids[group, (long)XxHash3.HashToUInt64(text)];

        // Should two strings ever share a hash, the later takes the entry, and the earlier gets a second number if it returns.
        if (entry == 0 || !text.SequenceEqual(this[entry - 1]))
        {
            _bytes.Write(text);
            _ends.Add(_bytes.Length);
            entry = Count;
        }

        return entry - 1;
    }

    public void Dispose()
    {
        _ids.Dispose();
        _bytes.Dispose();
        _ends.Dispose();
    }
}
