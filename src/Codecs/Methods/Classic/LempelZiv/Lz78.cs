using System.Runtime.CompilerServices;
using TextCompression.Codecs.Methods.Classic.LempelZiv.Phrases;

namespace TextCompression.Codecs.Methods.Classic.LempelZiv;

internal sealed class Lz78() : GrowingDictionaryMethod(
    28, "Lz78", firstCode: 1, "Writes the index of the longest known phrase and the next byte, and learns the two as a phrase.")
{
    [MethodImpl(Hot.Loop)]
    protected override void Decode(BitReader reader, Span<byte> destination, CodeSpace space, GrowingDictionary dictionary)
    {
        for (int next = space.First; !destination.IsEmpty && reader.RemainingBits > 0;)
        {
            // A phrase that reaches the end of the block has no byte after it.
            int code = (int)reader.Read(space.Width(next));
            int length = dictionary.LengthOf(code);
            if (length > destination.Length)
            {
                break;
            }

            code = length < destination.Length ? dictionary.Add(code, (byte)reader.Read(8)) : code;
            destination = dictionary.Write(code, destination);
            if (++next == space.Size)
            {
                dictionary.Reset();
                next = space.First;
            }
        }

        Finish(reader, destination);
    }
}
