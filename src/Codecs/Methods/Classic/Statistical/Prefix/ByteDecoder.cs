using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Classic.Statistical.Prefix;

/// <summary>
/// Reads what <see cref="ByteEncoder"/> wrote. Only a block with several <see cref="StreamLanes"/> pays for a big table.
/// </summary>
internal sealed unsafe class ByteDecoder(Codeword[] words)
{
    private readonly CodeTrie _trie = new(words);

    private LaneReader LaneReader => field ??= new(words, _trie);

    public void ReadBlock(ReadOnlySpan<byte> packed, Span<byte> destination)
    {
        ByteReader reader = new(packed), list = new(reader.ReadBytes(StreamLanes.ListBytes(destination.Length)));
        int count = StreamLanes.CountFor(destination.Length);
        Lane* lanes = stackalloc Lane[StreamLanes.Most];
        fixed (byte* output = destination)
        {
            for (int index = 0; index < count; index++)
            {
                long start = index == 0 ? 0 : lanes[index - 1].End;
                lanes[index] = new()
                {
                    Position = start <= 8L * reader.Rest.Length ? start : throw Failure.Corrupt("a lane starts past its block"),
                    End = index + 1 < count ? start + list.ReadUInt32() : Lane.EndOfData,
                    Output = output + StreamLanes.Start(index, destination.Length),
                    OutputEnd = output + StreamLanes.Start(index + 1, destination.Length),
                };
            }

            if (count == 1)
            {
                Finish(reader.Rest, lanes[0]);
            }
            else
            {
                ReadLanes(reader.Rest, lanes);
            }
        }
    }

    /// <summary>Appends symbols until only padding is left, which is up to seven ones. No code may be so few ones.</summary>
    [MethodImpl(Hot.Loop)]
    public void ReadRecord(ReadOnlySpan<byte> packed, ByteBuffer destination)
    {
        BitReader reader = new(packed);
        while (reader.RemainingBits > 7 || reader.Peek() != ~(ulong.MaxValue >> (int)reader.RemainingBits))
        {
            destination.Write(_trie.Read(ref reader));
            if (reader.RemainingBits < 0)
            {
                throw Failure.Corrupt("the record ends inside a code");
            }
        }
    }

    // The loop always runs four lanes. One that ends gives its place to a copy of another, which writes the same bytes.
    private void ReadLanes(ReadOnlySpan<byte> codes, Lane* lanes)
    {
        for (int left = StreamLanes.Most; left > 0; left--)
        {
            Lane ended = LaneReader.ReadUntilOneEnds(codes, lanes), other = ended;
            Finish(codes, ended);
            for (int index = 0; index < StreamLanes.Most; index++)
            {
                other = lanes[index].OutputEnd == ended.OutputEnd ? other : lanes[index];
            }

            for (int index = 0; index < StreamLanes.Most; index++)
            {
                lanes[index] = lanes[index].OutputEnd == ended.OutputEnd ? other : lanes[index];
            }
        }
    }

    // Reads the rest of a lane with every load checked.
    [MethodImpl(Hot.Loop)]
    private void Finish(ReadOnlySpan<byte> codes, Lane lane)
    {
        BitReader reader = new(codes[(int)(lane.Position >> 3)..]);
        reader.Skip((int)lane.Position & 7);
        for (byte* output = lane.Output; output < lane.OutputEnd; output++)
        {
            *output = _trie.Read(ref reader);
        }

        if (lane.End == Lane.EndOfData)
        {
            reader.Finish();
        }
        else if ((lane.Position & ~7) + reader.Position != lane.End)
        {
            throw Failure.Corrupt("a lane of codes does not end where the next starts");
        }
    }
}
