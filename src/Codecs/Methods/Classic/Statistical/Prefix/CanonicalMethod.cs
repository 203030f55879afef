namespace TextCompression.Codecs.Methods.Classic.Statistical.Prefix;

/// <summary>
/// A method that only chooses code lengths. Its table is their <see cref="LengthList"/>, and its code is canonical.
/// </summary>
internal abstract class CanonicalMethod(int id, string name, string description) : PrefixMethod(id, name, description)
{
    public sealed override void WriteTable(Census census, ByteBuffer destination, MethodSettings settings)
    {
        BitWriter writer = new(destination);
        LengthList.Write(ChooseLengths(census.Weights), ref writer);
        writer.Finish();
    }

    public sealed override ByteCode ReadTable(ref ByteReader reader)
    {
        BitReader bits = new(reader.Rest);
        byte[] lengths = LengthList.Read(ref bits, 256);
        reader.ReadBytes((int)((bits.Position + 7) / 8));
        return ByteCode.Canonical(lengths);
    }

    /// <summary>The length of each byte value's code, which is 0 exactly where its weight is.</summary>
    protected abstract byte[] ChooseLengths(int[] weights);
}
