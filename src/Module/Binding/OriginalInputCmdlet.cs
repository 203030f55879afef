using System.Collections;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Methods;

namespace TextCompression.Binding;

/// <summary>A cmdlet that puts original data through a method. Each file is an item, and so is all the rest together.</summary>
public abstract class OriginalInputCmdlet : InputCmdlet
{
    /// <summary>What errors call the item that is not a file.</summary>
    private protected const string PipedName = "The input";

    private IPipedSink? _sink;
    private bool _isText;
    private bool _isAbandoned;

    private protected OriginalInputCmdlet()
    {
    }

    /// <summary>How much time to spend on making the output small.</summary>
    [Parameter]
    public CompressionLevel CompressionLevel { get; set; }

    /// <summary>The method's own options.</summary>
    [Parameter]
    public IDictionary? Option { get; set; }

    private protected EncodingArgument TextEncoding => GivenEncoding ?? EncodingArgument.Default;

    private protected KeyValuePair<string, object?>[] GivenOptions => Option is null
        ? []
        : [.. Option.Keys.Cast<object>().Select(key => new KeyValuePair<string, object?>(key.ToString()!, Unwrap(Option[key])))];

    private protected override void OnEnd()
    {
        if (_sink is { } sink)
        {
            Attempt(PipedName, sink.Finish);
            Release();
        }
    }

    /// <summary>Called at the first text or bytes. Null declines them all, as under -WhatIf.</summary>
    private protected abstract IPipedSink? OpenSink(bool isText);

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

    private protected sealed override void OnResult(ResultArgument result, byte[] bytes) => OnBytes(bytes);

    private protected override void OnBytes(byte[] bytes) => Feed(text: null, bytes);

    private protected override void OnText(string text) => Feed(text, bytes: null);

    private protected override void Release()
    {
        _sink?.Dispose();
        _sink = null;
    }

    private static object? Unwrap(object? value) => value is PSObject wrapped ? wrapped.BaseObject : value;

    // After one failure the rest is dropped too: output with a line missing would look whole.
    private void Feed(string? text, byte[]? bytes)
    {
        try
        {
            if (_sink is null && !_isAbandoned)
            {
                _isText = text is not null;
                _isAbandoned = (_sink = OpenSink(_isText)) is null;
            }

            if (_sink is not null && _isText != (text is not null))
            {
                throw new CompressionException(CompressionError.InvalidText, "It mixes text and bytes. Give one or the other.");
            }

            if (text is null)
            {
                _sink?.Add(bytes);
            }
            else
            {
                _sink?.Add(text);
            }
        }
        catch (Exception failure) when (IsItemFailure(failure))
        {
            _isAbandoned = true;
            Release();
            Report(PipedName, failure);
        }
    }
}
