using System.Buffers.Binary;
using System.IO.Hashing;

namespace TextCompression.Fuzz;

/// <summary>
/// The table reader, and the model that it loads. An input is a length in one byte, a record of that length, and a table file,
/// whose checksum is put right. The record serves both as packed bytes and as text.
/// </summary>
internal sealed class TableTarget : Target
{
    public override IEnumerable<byte[]> Seeds(GoldenFile file)
    {
        if (file is not { Extension: ".records", Table: { File.Length: < MaxLength } table })
        {
            yield break;
        }

        foreach (byte[] record in File.ReadLines(file.FullPath).Take(2).Select(Convert.FromBase64String))
        {
            yield return [(byte)record.Length, .. record, .. table.File];
        }
    }

    public override void Run(byte[] input)
    {
        CodeTable? table = null;
        if (input.Length > 0 && input.Length > input[0] && Succeeds(() => table = CodeTable.Read(Seal(input[(1 + input[0])..]))))
        {
            byte[] record = input[1..(1 + input[0])];
            Require(table!.Model.Entries.Count() < int.MaxValue, "the entries can be listed");
            GuardedDecoder.Expand(table.Model.Expand, record, 2 * record.Length);

            using RecordCodec codec = new(new(table.Method), new() { Table = table });
            Succeeds(() => codec.Expand(record));
            RoundTrip(table, codec, [.. record, .. "the water rising, 12 carts"u8]);
        }
    }

    private static void RoundTrip(CodeTable table, RecordCodec codec, byte[] text)
    {
        Require(codec.Expand(codec.Compress(text).ToArray()).SequenceEqual(text), "a table that loads gives its records back");
        using PackedBlock block = PackedBlock.Of(table.Method, text, new() { Table = table });
        Require(
            GuardedDecoder.Expand(table.Model.Expand, block.Payload.Span, text.Length)?.SequenceEqual(text) == true,
            "a table that loads gives its blocks back");
    }

    private static byte[] Seal(byte[] file)
    {
        if (file is [0x89, _, _, _, ..])
        {
            BinaryPrimitives.WriteUInt32LittleEndian(file.AsSpan(^4), Crc32.HashToUInt32(file.AsSpan(..^4)));
        }
        else if (file.Length >= 8)
        {
            BinaryPrimitives.WriteUInt32LittleEndian(file.AsSpan(4), CodeTable.IdOf(Crc32.HashToUInt32(file.AsSpan(8))));
        }

        return file;
    }
}
