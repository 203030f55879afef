namespace TextCompression.Codecs.Methods;

/// <summary>A block after one or more methods: what was applied, and what came out.</summary>
internal sealed class PackedBlock : IDisposable
{
    private PackedBlock(Stage[] stages, ByteBuffer payload, int formatVersion) =>
        (Stages, Payload, FormatVersion) = (stages, payload, formatVersion);

    public Stage[] Stages { get; }

    public ByteBuffer Payload { get; }

    /// <summary>The lowest version that has all of its methods, those that a stage of Auto picked included.</summary>
    public int FormatVersion { get; }

    public static PackedBlock Of(Method method, ReadOnlySpan<byte> source, MethodSettings settings)
    {
        settings.Cancellation.ThrowIfCancellationRequested();
        method.KnownAnswer?.Require(method);
        ByteBuffer payload = new(Limits.StageBytes);
        try
        {
            if (settings.Table?.Method == method)
            {
                settings.Table.Model.Compress(source, payload, settings);
            }
            else
            {
                method.Compress(source, payload, settings);
            }
        }
        catch (CompressionException failure) when (failure.Error == CompressionError.LimitExceeded)
        {
            throw Failure.Limit(
                $"{method.Name} expands a block of this input past the limit of {Limits.StageBytes >> 20} MB for one stage. "
                + "Use a shorter chain or other options.");
        }

        return new([new(method, source.Length)], payload, VersionOf(method, payload.Span));
    }

    /// <summary>This block with its payload packed further, as <paramref name="next"/> holds it. Takes over both.</summary>
    public PackedBlock Then(PackedBlock next)
    {
        Dispose();
        return new([.. Stages, .. next.Stages], next.Payload, Math.Max(FormatVersion, next.FormatVersion));
    }

    public void Dispose() => Payload.Dispose();

    private static int VersionOf(Method method, ReadOnlySpan<byte> payload)
    {
        int version = method.FormatVersion;
        if (method is Auto)
        {
            ByteReader reader = new(payload);
            foreach (Stage picked in Stage.ReadList(ref reader, Limits.StageBytes))
            {
                version = Math.Max(version, picked.Method.FormatVersion);
            }
        }

        return version;
    }
}
