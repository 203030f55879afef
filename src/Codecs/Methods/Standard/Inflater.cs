using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Standard;

/// <summary>
/// Decodes deflate (RFC 1951), and says exactly how many bytes that took. The runtime's DeflateStream tells neither where its
/// data ended nor whether it was whole, and what follows a stream cannot be found without both.
/// </summary>
/// <param name="isDeflate64">Zip's variant, with a window of 64 KB and matches as long.</param>
internal sealed unsafe class Inflater(bool isDeflate64 = false) : IDisposable
{
    /// <summary>More than the longest block header: 74 bits, and at most 7 for each of 320 code lengths.</summary>
    public const int LookAhead = 512;

    /// <summary>
    /// A match that straddles the end of the bits is looked at before it is put off: 31 bits, and a word behind.
    /// </summary>
    private const int OverreadBytes = 16;

    private const int HistoryBytes = 64 << 10, WindowBytes = 512 << 10, LongestMatch = 3 + ushort.MaxValue;

    /// <summary>Decoding stops here, so that the longest match still fits.</summary>
    private const int FullWindow = WindowBytes - LongestMatch;

    private readonly InflateCodes _codes = new(isDeflate64);
    private readonly PooledArray<byte> _window = new(WindowBytes);
    private readonly byte[] _paddedEnd = new byte[LookAhead + OverreadBytes];
    private Place _place;
    private bool _isLastBlock;
    private int _storedBytes;

    /// <summary>How many bits of the first unconsumed byte have been used.</summary>
    private int _usedBits;

    /// <summary>How far the window has been filled, and how far it has been passed on.</summary>
    private int _filled, _given;

    private enum Place
    {
        BeforeBlock,
        InStoredBlock,
        InCodedBlock,
        AtEnd,
    }

    /// <summary>Whether the last block has been consumed and passed on.</summary>
    public bool HasEnded => _place == Place.AtEnd && _given == _filled;

    /// <summary>Gets ready for another stream, which cannot copy from this one.</summary>
    public void Reset() => (_place, _usedBits, _filled, _given) = (Place.BeforeBlock, 0, 0, 0);

    /// <summary>Makes some progress. All that lies before a cut or damage comes first, and then a step throws.</summary>
    /// <param name="source">The unconsumed bytes: at least <see cref="LookAhead"/> of them, unless there are no more.</param>
    /// <param name="destination">Where the original bytes go.</param>
    /// <param name="consumed">How many bytes are done with.</param>
    /// <returns>How many original bytes were written, which may be none.</returns>
    public int Step(ReadOnlySpan<byte> source, Span<byte> destination, out int consumed)
    {
        consumed = _given == _filled ? Decode(source, destination.Length) : 0;
        int count = Math.Min(destination.Length, _filled - _given);
        _window.Span.Slice(_given, count).CopyTo(destination);
        _given += count;
        return count;
    }

    public void Dispose() => _window.Dispose();

    private int Decode(ReadOnlySpan<byte> source, int wanted)
    {
        if (_filled >= FullWindow)
        {
            _window.Span.Slice(_filled - HistoryBytes, HistoryBytes).CopyTo(_window.Span);
            _filled = _given = HistoryBytes;
        }

        int dataBytes = Math.Min(source.Length, WindowBytes) - OverreadBytes;
        if (source.Length < LookAhead)
        {
            dataBytes = source.Length;
            source.CopyTo(_paddedEnd);
            _paddedEnd.AsSpan(dataBytes, OverreadBytes).Clear();
            source = _paddedEnd;
        }

        fixed (byte* start = source)
        {
            InflateBits bits = new(start, 8 * dataBytes, _usedBits);
            Advance(ref bits, goal: _filled + Math.Min(Math.Max(wanted, 1), FullWindow - _filled));
            _usedBits = bits.Position & 7;
            return bits.Position >> 3;
        }
    }

    private void Advance(ref InflateBits bits, int goal)
    {
        switch (_place)
        {
            case Place.BeforeBlock:
                ReadBlockHeader(ref bits);
                break;
            case Place.InStoredBlock:
                CopyStored(ref bits, goal);
                break;
            case Place.InCodedBlock:
                int start = bits.Position;
                Halt halt = DecodeSymbols(ref bits, goal);
                if (halt == Halt.EndOfBlock)
                {
                    EndBlock(ref bits);
                }
                else if (bits.Position == start)
                {
                    throw halt == Halt.Damage ? Failure.Corrupt("its deflate data does not decode") : InflateBits.Cut();
                }

                break;
        }
    }

    private void ReadBlockHeader(ref InflateBits bits)
    {
        const int Stored = 0, Fixed = 1, Dynamic = 2;
        _isLastBlock = bits.Read(1) == 1;
        _place = Place.InCodedBlock;
        switch (bits.Read(2))
        {
            case Stored:
                bits.SkipToByte();
                _storedBytes = bits.Read(16);
                _place = (_storedBytes ^ bits.Read(16)) == ushort.MaxValue
                    ? Place.InStoredBlock
                    : throw Failure.Corrupt("a stored deflate block has two lengths");
                break;
            case Fixed:
                _codes.UseFixed();
                break;
            case Dynamic:
                _codes.Read(ref bits);
                break;
            default:
                throw Failure.Corrupt("a deflate block is of no known kind");
        }
    }

    private void CopyStored(ref InflateBits bits, int goal)
    {
        int count = Math.Min(Math.Min(_storedBytes, bits.Bytes.Length), goal - _filled);
        bits.Bytes[..count].CopyTo(_window.Span[_filled..]);
        bits.Position += 8 * count;
        _filled += count;
        _storedBytes -= count;
        if (_storedBytes == 0)
        {
            EndBlock(ref bits);
        }
        else if (count == 0)
        {
            throw InflateBits.Cut();
        }
    }

    private void EndBlock(ref InflateBits bits)
    {
        _place = _isLastBlock ? Place.AtEnd : Place.BeforeBlock;
        if (_isLastBlock)
        {
            bits.SkipToByte();
        }
    }

    /// <summary>Stops before a symbol that is damaged or is not all there, and consumes none of that.</summary>
    [MethodImpl(Hot.Loop)]
    private Halt DecodeSymbols(ref InflateBits source, int goal)
    {
        InflateBits bits = source;
        Span<byte> window = _window.Span;
        (int position, int filled, Halt halt) = (bits.Position, _filled, Halt.Pause);
        fixed (InflateEntry* literals = _codes.LiteralEntries, distances = _codes.DistanceEntries)
        {
            while (filled < goal)
            {
                ulong next = bits.At(position);
                InflateEntry entry = InflateTable.Find(literals, InflateCodes.LiteralBits, next);
                int end = position + entry.CodeBits;
                if (end > bits.Limit)
                {
                    break;
                }

                if (entry.IsLiteral)
                {
                    window[filled++] = (byte)entry.Value;
                    position = end;
                    continue;
                }

                if (entry.IsStop)
                {
                    (position, halt) = entry.IsEndOfBlock ? (end, Halt.EndOfBlock) : (position, Halt.Damage);
                    break;
                }

                int length = entry.ValueIn(next);
                end += entry.ExtraBits;
                next = bits.At(end);
                entry = InflateTable.Find(distances, InflateCodes.DistanceBits, next);
                int distance = entry.ValueIn(next);
                end += entry.CodeBits + entry.ExtraBits;
                if (end > bits.Limit || entry.IsStop || distance > filled)
                {
                    halt = end > bits.Limit ? Halt.Pause : Halt.Damage;
                    break;
                }

                MatchCopier.Copy(window, filled, length, distance);
                filled += length;
                position = end;
            }
        }

        (source.Position, _filled) = (position, filled);
        return halt;
    }

    private enum Halt
    {
        /// <summary>The goal is reached, or the bits have run out.</summary>
        Pause,
        EndOfBlock,
        Damage,
    }
}
