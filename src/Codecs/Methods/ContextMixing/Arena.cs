using System.Runtime.InteropServices;

namespace TextCompression.Codecs.Methods.ContextMixing;

/// <summary>
/// The tables of one block's model. They are native memory, so that they start on cache lines, never move, and go back to the
/// system with the block instead of staying in a pool.
/// </summary>
internal sealed unsafe class Arena(CancellationToken cancellation) : IDisposable
{
    private const int CacheLine = 64;
    private const int BytesPerPoll = 4 << 20;

    private readonly List<IntPtr> _allocations = [];

    public T* Zeroed<T>(int count)
        where T : unmanaged
    {
        byte* start = (byte*)Uninitialized<T>(count);
        int bytes = count * sizeof(T);
        for (int done = 0; done < bytes; done += BytesPerPoll)
        {
            cancellation.ThrowIfCancellationRequested();
            new Span<byte>(start + done, Math.Min(BytesPerPoll, bytes - done)).Clear();
        }

        return (T*)start;
    }

    public T* Uninitialized<T>(int count)
        where T : unmanaged
    {
        IntPtr allocation = Marshal.AllocHGlobal(checked((count * sizeof(T)) + CacheLine));
        _allocations.Add(allocation);
        return (T*)((byte*)allocation + (-(long)allocation & (CacheLine - 1)));
    }

    public void Dispose()
    {
        _allocations.ForEach(Marshal.FreeHGlobal);
        _allocations.Clear();
    }
}
