using System.Collections;
using System.Management.Automation.Language;
using TextCompression.Codecs.Methods;

namespace TextCompression.Binding;

/// <summary>Completes from a list of names.</summary>
internal abstract class NameCompleter : IArgumentCompleter
{
    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName, string parameterName, string wordToComplete, CommandAst commandAst, IDictionary fakeBoundParameters)
    {
        // In a chain, only what follows the last plus is completed.
        string word = wordToComplete.Trim('\'', '"'), done = word[..(word.LastIndexOf('+') + 1)];
        return Names(commandName)
            .Where(entry => entry.Name.StartsWith(word[done.Length..], StringComparison.OrdinalIgnoreCase))
            .Select(entry => new CompletionResult(done + entry.Name, entry.Name, CompletionResultType.ParameterValue, entry.Tip));
    }

    protected abstract IEnumerable<(string Name, string Tip)> Names(string commandName);
}

internal sealed class MethodCompleter : NameCompleter
{
    protected override IEnumerable<(string Name, string Tip)> Names(string commandName) => MethodCatalog.All
        .Where(method => commandName switch
        {
            "Get-CodeTable" => new CompressionMethod(method).HasCodeTable || method is ITrainable,
            "Trace-Compression" => method.HasTrace,
            "New-CodeTable" => method is ITrainable,
            _ => true,
        })
        .Select(method => (method.Name, method.Description));
}

internal sealed class EncodingCompleter : NameCompleter
{
    protected override IEnumerable<(string Name, string Tip)> Names(string commandName) =>
        EncodingArgument.Names.Select(name => (name, name));
}

/// <summary>Offers the built-in names. Where none matches, PowerShell goes on to file names.</summary>
internal sealed class TableCompleter : NameCompleter
{
    protected override IEnumerable<(string Name, string Tip)> Names(string commandName) => BuiltInTable.All
        .GroupBy(table => table.Name)
        .Select(tables => (tables.Key, $"Built in, for {string.Join(", ", tables.Select(table => table.MethodName))}"));
}
