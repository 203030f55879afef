using System.Runtime.CompilerServices;
using TextCompression.Codecs.Methods.Classic.LempelZiv.Phrases;

namespace TextCompression.Codecs.Methods.Classic.LempelZiv;

internal sealed class Lzw() : GrowingDictionaryMethod(
    29, "Lzw", firstCode: 256, "Writes the code of the longest known phrase, and learns that phrase with the byte after it.")
{
    [MethodImpl(Hot.Loop)]
    protected override void Decode(BitReader reader, Span<byte> destination, CodeSpace space, GrowingDictionary dictionary)
    {
        Span<int> batch = stackalloc int[BatchSize];
        for (int next = space.First; reader.RemainingBits >= space.Width(next);)
        {
            int width = space.Width(next);
            Span<int> read = batch[..(int)Math.Min(Math.Min(BatchSize, space.CodesAtWidth(next)), reader.RemainingBits / width)];
            foreach (ref int code in read)
            {
                code = (int)reader.Read(width);
            }

            if (dictionary.Expand(read, ref destination).Done < read.Length)
            {
                throw Failure.Corrupt("a code lies past the end of the dictionary, or its phrase past the end of the block");
            }

            if ((next += read.Length) == space.Size)
            {
                dictionary.Reset();
                next = space.First;
            }
        }

        Finish(reader, destination);
    }
}
