namespace TextCompression.Tests.Formats.Differential;

/// <summary>Damaged copies of a file, each with a name for the message of a test that fails on it.</summary>
internal static class Damage
{
    public static IEnumerable<(string Name, byte[] Bytes)> EachBit(byte[] sound, Range? range = null)
    {
        (int start, int length) = (range ?? Range.All).GetOffsetAndLength(sound.Length);
        for (int bit = 8 * start; bit < 8 * (start + length); bit++)
        {
            byte[] damaged = [.. sound];
            damaged[bit / 8] ^= (byte)(1 << (bit % 8));
            yield return ($"bit {bit % 8} of byte {bit / 8} of {sound.Length}", damaged);
        }
    }

    public static IEnumerable<(string Name, byte[] Bytes)> EachCut(byte[] sound) =>
        Enumerable.Range(1, sound.Length - 1).Select(length => ($"a cut at {length}", sound[..length]));

    /// <summary>A stretch is lost, comes twice or is zeroed, as by a bad copy or a bad disk.</summary>
    public static IEnumerable<(string Name, byte[] Bytes)> Stretches(byte[] sound, int seed)
    {
        Random random = new(seed);
        for (int count = 0; count < 100; count++)
        {
            int start = random.Next(sound.Length), end = Math.Min(sound.Length, start + 1 + random.Next(1 << random.Next(8)));
            yield return ($"bytes {start} to {end} lost", [.. sound[..start], .. sound[end..]]);
            yield return ($"bytes {start} to {end} twice", [.. sound[..end], .. sound[start..]]);
            yield return ($"bytes {start} to {end} zeroed", [.. sound[..start], .. new byte[end - start], .. sound[end..]]);
        }
    }

    public static IEnumerable<(string Name, byte[] Bytes)> All(byte[] sound, int seed) =>
        [.. EachBit(sound), .. EachCut(sound), .. Stretches(sound, seed)];
}
