using System.Runtime.InteropServices;

namespace TextCompression.Fuzz;

/// <summary>Memory between two pages that cannot be touched, so that an unchecked access past a span ends the process.</summary>
internal sealed unsafe partial class GuardedMemory
{
    public const int Capacity = 1 << 22;

    private readonly byte* _start;

    public GuardedMemory()
    {
        int page = Environment.SystemPageSize;
        _start = (byte*)NativeMemory.AlignedAlloc((nuint)(Capacity + (2 * page)), (nuint)page) + page;
        if (Protect(_start - page, page, 0) != 0 || Protect(_start + Capacity, page, 0) != 0)
        {
            throw new InvalidOperationException("The guard pages could not be protected.");
        }
    }

    /// <summary>A span that touches the guard after it, or the one before it.</summary>
    public Span<byte> Take(int length, bool atEnd)
    {
        Span<byte> all = new(_start, Capacity);
        return atEnd ? all[^length..] : all[..length];
    }

    [LibraryImport("libc", EntryPoint = "mprotect")]
    private static partial int Protect(byte* start, nint length, int access);
}
