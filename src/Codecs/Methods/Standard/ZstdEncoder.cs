using System.Runtime.InteropServices;
using ZstdSharp.Unsafe;
using static ZstdSharp.Unsafe.Methods;

namespace TextCompression.Codecs.Methods.Standard;

/// <summary>A Zstandard compression context, which lives in unmanaged memory and writes one frame after another.</summary>
internal sealed unsafe class ZstdEncoder : SafeHandle
{
    /// <summary>The slowest level takes about a tenth of a second for this much.</summary>
    private const int StepBytes = 128 << 10;

    private const ZSTD_cParameter FormatParameter = ZSTD_cParameter.ZSTD_c_experimentalParam2;

    private readonly CompressionLevel _level;

    /// <param name="level">How hard to try.</param>
    /// <param name="dictionary">A standard dictionary, or nothing.</param>
    /// <param name="isBare">Leaves out what a container already knows: magic number, length, dictionary id and checksum.</param>
    public ZstdEncoder(CompressionLevel level, ReadOnlySpan<byte> dictionary, bool isBare)
        : base(IntPtr.Zero, ownsHandle: true)
    {
        _level = level;
        SetHandle((IntPtr)ZSTD_createCCtx());
        Set(ZSTD_cParameter.ZSTD_c_compressionLevel, level switch
        {
            CompressionLevel.Fastest => 1,
            CompressionLevel.Optimal => 3,
            _ => 19,
        });
        Set(FormatParameter, (int)(isBare ? ZSTD_format_e.ZSTD_f_zstd1_magicless : ZSTD_format_e.ZSTD_f_zstd1));
        Set(ZSTD_cParameter.ZSTD_c_contentSizeFlag, isBare ? 0 : 1);
        Set(ZSTD_cParameter.ZSTD_c_dictIDFlag, isBare ? 0 : 1);
        Set(ZSTD_cParameter.ZSTD_c_checksumFlag, isBare ? 0 : 1);
        fixed (byte* bytes = dictionary)
        {
            Check(ZSTD_CCtx_loadDictionary(Context, bytes, (nuint)dictionary.Length));
        }
    }

    public override bool IsInvalid => handle == IntPtr.Zero;

    public long MemoryBytes => (long)ZSTD_sizeof_CCtx(Context);

    private ZSTD_CCtx_s* Context => (ZSTD_CCtx_s*)handle;

    /// <summary>Spreads the next frame over threads. The bytes are the same for any count.</summary>
    public void UseWorkers(int count, int jobBytes)
    {
        Set(ZSTD_cParameter.ZSTD_c_nbWorkers, count);
        Set(ZSTD_cParameter.ZSTD_c_jobSize, jobBytes);
    }

    /// <summary>Appends a whole frame, with tables no larger than this source needs.</summary>
    public void WriteFrame(ReadOnlySpan<byte> source, ByteBuffer destination, CancellationToken cancellation)
    {
        Check(ZSTD_CCtx_setPledgedSrcSize(Context, (ulong)source.Length));
        Write(source, destination, isLast: true, cancellation);
    }

    /// <summary>Adds to the frame that is under way, and appends what is ready of it.</summary>
    public void Write(ReadOnlySpan<byte> source, ByteBuffer destination, bool isLast, CancellationToken cancellation)
    {
        // A frame that is given in one step is compressed where it lies, which only the fastest level would notice.
        int step = _level == CompressionLevel.Fastest ? 8 << 20 : StepBytes;
        for (; source.Length > step; source = source[step..])
        {
            Step(source[..step], destination, ZSTD_EndDirective.ZSTD_e_continue, cancellation);
        }

        Step(source, destination, isLast ? ZSTD_EndDirective.ZSTD_e_end : ZSTD_EndDirective.ZSTD_e_continue, cancellation);
    }

    protected override bool ReleaseHandle() => ZSTD_freeCCtx(Context) == 0;

    private static nuint Check(nuint result) => ZSTD_isError(result)
        ? throw Failure.Limit($"Zstandard could not compress it: {ZSTD_getErrorName(result)}.")
        : result;

    private void Set(ZSTD_cParameter parameter, int value) => Check(ZSTD_CCtx_setParameter(Context, parameter, value));

    private void Step(
        ReadOnlySpan<byte> source, ByteBuffer destination, ZSTD_EndDirective directive, CancellationToken cancellation)
    {
        fixed (byte* from = source)
        {
            ZSTD_inBuffer_s input = new() { src = from, size = (nuint)source.Length };
            nuint pending = 0;
            do
            {
                cancellation.ThrowIfCancellationRequested();
                Span<byte> room = destination.Reserve((long)Math.Max(pending, ZSTD_compressBound(input.size - input.pos)));
                fixed (byte* to = room)
                {
                    ZSTD_outBuffer_s output = new() { dst = to, size = (nuint)room.Length };
                    pending = Check(ZSTD_compressStream2(Context, &output, &input, directive));
                    destination.Advance((int)output.pos);
                }
            }
            while (input.pos < input.size || (directive == ZSTD_EndDirective.ZSTD_e_end && pending > 0));
        }
    }
}
