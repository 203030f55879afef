namespace TextCompression.Codecs.Methods;

/// <summary>One method as it was applied to a block, with the length of what it was given.</summary>
internal readonly record struct Stage(Method Method, int InputLength)
{
    /// <summary>Writes each stage as its id, doubled and plus one if another follows, and then its input length.</summary>
    public static void WriteList(ReadOnlySpan<Stage> stages, ByteBuffer destination)
    {
        for (int index = 0; index < stages.Length; index++)
        {
            destination.WriteVarint((2 * stages[index].Method.Id) + (index + 1 < stages.Length ? 1 : 0));
            destination.WriteVarint(stages[index].InputLength);
        }
    }

    public static Stage[] ReadList(ref ByteReader reader, int firstLimit)
    {
        List<Stage> stages = [];
        for (bool more = true; more;)
        {
            if (stages.Count == Limits.ChainLength)
            {
                throw Failure.Corrupt($"a block names more than {Limits.ChainLength} methods");
            }

            int code = reader.ReadCount(int.MaxValue);
            Method method = MethodCatalog.FindById(code >> 1) ?? throw Failure.Corrupt($"no method has the id {code >> 1}");
            stages.Add(new(method, reader.ReadCount(stages.Count == 0 ? firstLimit : Limits.StageBytes)));
            more = (code & 1) != 0;
        }

        return [.. stages];
    }

    /// <summary>Throws unless this version of the format has all of the stages' methods.</summary>
    public static void RequireVersion(ReadOnlySpan<Stage> stages, int version)
    {
        foreach (Stage stage in stages)
        {
            if (stage.Method.FormatVersion > version)
            {
                throw Failure.Corrupt($"no method has the id {stage.Method.Id} in version {version}");
            }
        }
    }

    /// <summary>Undoes the stages, last first. The destination has the first stage's input length.</summary>
    public static void ExpandAll(
        ReadOnlySpan<Stage> stages, ReadOnlySpan<byte> packed, Span<byte> destination, MethodSettings settings)
    {
        RequireVersion(stages, settings.FormatVersion);
        settings.Limit?.Spend(stages);
        using ByteBuffer even = new(), odd = new();
        for (int index = stages.Length - 1; index >= 0; index--)
        {
            settings.Cancellation.ThrowIfCancellationRequested();
            ByteBuffer buffer = index % 2 == 0 ? even : odd;
            buffer.Clear();
            Span<byte> output = index == 0 ? destination : buffer.Append(stages[index].InputLength);
            if (settings.Table?.Method == stages[index].Method)
            {
                settings.Table.Model.Expand(packed, output, settings);
            }
            else
            {
                stages[index].Method.Expand(packed, output, settings);
            }

            packed = output;
        }
    }
}
