using System.Collections;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Methods;

namespace TextCompression.Binding;

/// <summary>The parameters of a cmdlet that puts original data through a method.</summary>
public abstract class OriginalInputCmdlet : InputCmdlet
{
    private protected OriginalInputCmdlet()
    {
    }

    /// <summary>How much time to spend on making the output small.</summary>
    [Parameter]
    public CompressionLevel CompressionLevel { get; set; }

    /// <summary>The method's own options.</summary>
    [Parameter]
    public IDictionary? Option { get; set; }

    internal EncodingArgument TextEncoding => GivenEncoding ?? EncodingArgument.Default;

    private protected KeyValuePair<string, object?>[] GivenOptions => Option is null
        ? []
        : [.. Option.Keys.Cast<object>().Select(key => new KeyValuePair<string, object?>(key.ToString()!, Unwrap(Option[key])))];

    private protected WriterSettings BindSettings(MethodChain? named, TableArgument? tables, MethodChain fallback)
    {
        MethodChain chain = tables?.Imply(named) ?? named ?? fallback;
        return BindSettings(chain, tables?.Require(chain), GivenOptions);
    }

    private protected WriterSettings BindSettings(MethodChain chain, CodeTable? table, KeyValuePair<string, object?>[] options)
    {
        OptionValues values = chain.Bind(options);
        Refuse(
            table is { Method.Family: not MethodFamily.Standard }
                && Array.Exists(options, option => new MethodChain(table.Method).OptionsNamed(option.Key).Length > 0),
            "A trained table has its options built in. Give -Option to New-CodeTable.");
        return new()
        {
            Chain = chain,
            Threads = Threads,
            Method = new() { Level = CompressionLevel, Options = values, Table = table, Cancellation = Cancellation },
        };
    }

    private static object? Unwrap(object? value) => value is PSObject wrapped ? wrapped.BaseObject : value;
}
