using System.Runtime.InteropServices;
using ZstdSharp.Unsafe;
using static ZstdSharp.Unsafe.Methods;

namespace TextCompression.Codecs.Methods.Standard;

/// <summary>A Zstandard decompression context, which lives in unmanaged memory.</summary>
internal sealed unsafe class ZstdDecoder : SafeHandle
{
    private const ZSTD_dParameter FormatParameter = ZSTD_dParameter.ZSTD_d_experimentalParam1;

    /// <param name="isBare">Whether frames come without their magic number.</param>
    public ZstdDecoder(bool isBare)
        : base(IntPtr.Zero, ownsHandle: true)
    {
        SetHandle((IntPtr)ZSTD_createDCtx());
        ZSTD_format_e format = isBare ? ZSTD_format_e.ZSTD_f_zstd1_magicless : ZSTD_format_e.ZSTD_f_zstd1;
        Check(ZSTD_DCtx_setParameter(Context, FormatParameter, (int)format));

        // Whoever streams a frame has checked its window against the user's limit.
        ZSTD_bounds windows = ZSTD_dParam_getBounds(ZSTD_dParameter.ZSTD_d_windowLogMax);
        Check(ZSTD_DCtx_setParameter(Context, ZSTD_dParameter.ZSTD_d_windowLogMax, windows.upperBound));
    }

    public override bool IsInvalid => handle == IntPtr.Zero;

    private ZSTD_DCtx_s* Context => (ZSTD_DCtx_s*)handle;

    /// <summary>Sets the dictionary of the frames that follow. An empty one means none.</summary>
    public void UseDictionary(ReadOnlySpan<byte> dictionary)
    {
        fixed (byte* bytes = dictionary)
        {
            if (ZSTD_isError(ZSTD_DCtx_loadDictionary(Context, bytes, (nuint)dictionary.Length)))
            {
                throw Failure.Corrupt("the Zstandard dictionary is not valid");
            }
        }
    }

    /// <summary>Expands whole frames with no window but the destination, and returns their length.</summary>
    public int Expand(ReadOnlySpan<byte> source, Span<byte> destination)
    {
        fixed (byte* from = source, to = destination)
        {
            return (int)Check(ZSTD_decompressDCtx(Context, to, (nuint)destination.Length, from, (nuint)source.Length));
        }
    }

    /// <summary>Takes a step through a frame, and says whether that ended it.</summary>
    public bool Step(ReadOnlySpan<byte> source, Span<byte> destination, out int consumed, out int written)
    {
        fixed (byte* from = source, to = destination)
        {
            ZSTD_inBuffer_s input = new() { src = from, size = (nuint)source.Length };
            ZSTD_outBuffer_s output = new() { dst = to, size = (nuint)destination.Length };
            bool hasEnded = Check(ZSTD_decompressStream(Context, &output, &input)) == 0;
            (consumed, written) = ((int)input.pos, (int)output.pos);
            return hasEnded;
        }
    }

    protected override bool ReleaseHandle() => ZSTD_freeDCtx(Context) == 0;

    private static nuint Check(nuint result) => ZSTD_getErrorCode(result) switch
    {
        ZSTD_ErrorCode.ZSTD_error_no_error => result,
        ZSTD_ErrorCode.ZSTD_error_checksum_wrong => throw Failure.Corrupt("a Zstandard frame fails its checksum"),
        _ => throw Failure.Corrupt($"a Zstandard frame does not decode ({ZSTD_getErrorName(result)})"),
    };
}
