namespace TextCompression.Codecs.Analysis;

/// <summary>Stands in for an input that is too long to put through every method.</summary>
internal static class InputSample
{
    public const int MaxBytes = 1 << 20;

    private const int Slices = 4;

    /// <summary>Whole lines from the start, the end and places between, since a file's start is often unlike the rest.</summary>
    public static byte[] Take(Stream input)
    {
        const int SliceBytes = MaxBytes / Slices;
        using ByteBuffer sample = new();
        using BinaryReader reader = new(input, System.Text.Encoding.UTF8, leaveOpen: true);
        CodeUnit unit = CodeUnit.Byte;
        for (int slice = 0; slice < Slices; slice++)
        {
            input.Position = ((input.Length - SliceBytes) / (Slices - 1) * slice) & ~3L;
            ReadOnlySpan<byte> bytes = reader.ReadBytes(SliceBytes);
            unit = slice == 0 ? TextShape.UnitOf(bytes) : unit;
            int start = slice > 0 && unit == CodeUnit.Byte ? bytes[..(bytes.Length / 4)].IndexOf((byte)'\n') + 1 : 0;
            sample.Write(bytes[start..LineBreaks.FindCut(bytes, unit)]);
        }

        return sample.ToArray();
    }
}
