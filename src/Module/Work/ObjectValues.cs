using System.Collections;
using System.Collections.ObjectModel;
using System.Runtime.CompilerServices;
using System.Text;
using TextCompression.Codecs.Records.Rows;

namespace TextCompression.Work;

/// <summary>Turns objects into text as Export-Csv and ConvertTo-Json do. It must run on the cmdlet's thread.</summary>
internal sealed class ObjectValues(Action<string> warn, int depth)
{
    private ScriptBlock? _toJson;
    private bool _hasWarnedOfDepth;

    /// <summary>The columns that Export-Csv would give it.</summary>
    public static string[] NamesOf(PSObject item)
    {
        if (item.BaseObject is IDictionary dictionary)
        {
            return
            [
                .. dictionary.Keys.Cast<object>().Select(LanguagePrimitives.ConvertTo<string>),
                .. item.Properties.Where(property => property.IsInstance && property is not PSProperty)
                    .Select(property => property.Name),
            ];
        }

        if (item.BaseObject is PSCustomObject)
        {
            return [.. item.Properties.Select(property => property.Name)];
        }

        // An adapted object, such as XML or CIM, has properties that are left out, and only PowerShell can tell which.
        ScriptBlock toCsv =
            ScriptBlock.Create(@"Microsoft.PowerShell.Utility\ConvertTo-Csv -NoTypeInformation -InputObject $args[0]");
        return Invoke(toCsv, item) is [{ BaseObject: string { Length: > 0 } header }, ..]
            ? [.. new CsvSyntax(',').Split(Encoding.UTF8.GetBytes(header))]
            : [];
    }

    /// <summary>Null where it has no such property, or that cannot be read.</summary>
    [MethodImpl(Hot.Loop)]
    public static string? ValueOf(PSObject item, string name)
    {
        try
        {
            return item.BaseObject is IDictionary dictionary && dictionary.Contains(name)
                ? dictionary[name]?.ToString()
                : item.Properties[name]?.Value?.ToString();
        }
        catch (Exception failure) when (failure is not (PipelineStoppedException or OutOfMemoryException))
        {
            return null;
        }
    }

    /// <summary>One line of JSON.</summary>
    public string JsonOf(PSObject? item)
    {
        _toJson ??= ScriptBlock.Create(
            $@"Microsoft.PowerShell.Utility\ConvertTo-Json -InputObject $args[0] -Depth {depth} -Compress "
            + "-WarningAction Continue -ErrorAction Stop 3>&1");
        Collection<PSObject> output = Invoke(_toJson, item);
        if (output[0].BaseObject is WarningRecord && !_hasWarnedOfDepth)
        {
            _hasWarnedOfDepth = true;
            warn($"What lies more than {depth} levels deep in an object is stored as its text. Raise -Depth to keep it.");
        }

        return (string)output[^1].BaseObject;
    }

    private static Collection<PSObject> Invoke(ScriptBlock script, PSObject? item)
    {
        try
        {
            return script.Invoke([item]);
        }
        catch (RuntimeException failure) when (failure is not PipelineStoppedException)
        {
            throw new CompressionException(
                CompressionError.InvalidText, $"An object cannot be converted. {failure.GetBaseException().Message}", failure);
        }
    }
}
