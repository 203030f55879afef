using System.Buffers.Binary;
using System.Globalization;
using System.IO.Hashing;

namespace TextCompression.Codecs.Methods;

/// <summary>A trained table with its identity, and the .tctable file that holds it.</summary>
internal sealed class CodeTable
{
    public const int MaxFileBytes = 16 << 20;

    /// <summary>The id of a trained table is at least this, which is also what Zstandard asks of a dictionary's.</summary>
    public const uint FirstTrainedId = 1 << 15;

    private const byte Version = 1;
    private const string ZstdName = "Zstd";

    private CodeTable(Method method, uint id, byte[] file, ReadOnlySpan<byte> model)
    {
        (Method, Id, File) = (method, id, file);
        Model = method is ITrainable trainable
            ? trainable.Load(model)
            : throw Failure.Corrupt($"{method.Name} has no trained tables");
    }

    public Method Method { get; }

    /// <summary>What compressed data stores in place of the table: a digest of its file, or a built-in table's number.</summary>
    public uint Id { get; }

    public byte[] File { get; }

    public TrainedModel Model { get; }

    private static ReadOnlySpan<byte> Signature => [0x89, (byte)'T', (byte)'C', (byte)'T'];

    private static ReadOnlySpan<byte> DictionarySignature => [0x37, 0xA4, 0x30, 0xEC];

    public static string ShowId(uint id) => id.ToString("x8", CultureInfo.InvariantCulture);

    public static CodeTable Train(Method method, IReadOnlyList<ReadOnlyMemory<byte>> sample, MethodSettings settings)
    {
        byte[] model = sample.Any(record => !record.IsEmpty)
            ? ((ITrainable)method).Train(sample, settings)
            : throw new CompressionException(
                CompressionError.InvalidText, "It is empty, so there is nothing to train a table on.");
        if (method.Name == ZstdName)
        {
            // The file has to stay a standard dictionary, so its id field doubles as its checksum.
            BinaryPrimitives.WriteUInt32LittleEndian(model.AsSpan(4), IdOf(Crc32.HashToUInt32(model.AsSpan(8))));
            return Read(model);
        }

        using ByteBuffer file = new();
        file.Write(Signature);
        file.Write(Version);
        file.WriteVarint(method.Id);
        file.Write(model);
        file.WriteUInt32(Crc32.HashToUInt32(file.Span));
        return Read(file.ToArray());
    }

    public static void CheckLength(long fileBytes)
    {
        if (fileBytes > MaxFileBytes)
        {
            throw Failure.Limit($"A code table has at most {MaxFileBytes >> 20} MB.");
        }
    }

    public static CodeTable Read(byte[] file, uint? builtInId = null)
    {
        CheckLength(file.Length);
        ByteReader reader = new(file);
        ReadOnlySpan<byte> signature = file.Length >= 10 ? reader.ReadBytes(4) : default;
        if (signature.SequenceEqual(DictionarySignature))
        {
            uint id = reader.ReadUInt32();
            return id == IdOf(Crc32.HashToUInt32(reader.Rest))
                ? new(MethodCatalog.Get(ZstdName), id, file, file)
                : throw Failure.Corrupt("the dictionary fails its checksum, or New-CodeTable did not make it");
        }

        if (!signature.SequenceEqual(Signature))
        {
            throw Failure.Corrupt("it does not start as a code table does");
        }

        uint checksum = BinaryPrimitives.ReadUInt32LittleEndian(file.AsSpan(file.Length - 4));
        if (checksum != Crc32.HashToUInt32(file.AsSpan(0, file.Length - 4)))
        {
            throw Failure.Corrupt("the code table fails its checksum");
        }

        reader = new(reader.Rest[..^4]);
        byte version = reader.ReadByte();
        if (version != Version)
        {
            throw Failure.LaterVersion("code table", version);
        }

        Method method = MethodCatalog.FindById(reader.ReadCount(int.MaxValue))
            ?? throw Failure.Corrupt("the code table names no method");
        return new(method, builtInId ?? IdOf(checksum), file, reader.Rest);
    }

    /// <summary>The table that data asks for by id: a built-in one, or the one that the user gave.</summary>
    public static CodeTable Require(uint id, CodeTable? given)
    {
        if (id < FirstTrainedId)
        {
            return BuiltInTable.FindById(id)?.Table ?? throw Failure.Corrupt($"no built-in table has the id {id}");
        }

        return given?.Id == id ? given : throw (given is null
            ? new CompressionException(
                CompressionError.CodeTableRequired, $"It needs the code table {ShowId(id)}. Give it with -CodeTable.")
            : new CompressionException(
                CompressionError.CodeTableMismatch,
                $"It needs the code table {ShowId(id)}, and -CodeTable is {ShowId(given.Id)}."));
    }

    public static uint IdOf(uint checksum) => FirstTrainedId + (checksum % ((1u << 31) - FirstTrainedId));
}
