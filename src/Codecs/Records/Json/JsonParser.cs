using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Records.Json;

/// <summary>Gives each thread a <see cref="JsonParser"/> of its own.</summary>
internal sealed class JsonParsers(PropertyChoice choice, IObjectMaker maker) : IRecordParser
{
    private readonly ConcurrentBag<JsonParser> _idle = [];

    public int LeastProperties => 0;

    public void Parse(ReadOnlySpan<byte> record, ParsedRecords output)
    {
        JsonParser parser = _idle.TryTake(out JsonParser? idle) ? idle : new(choice, maker);
        try
        {
            output.Items.Add(parser.Parse(record));
        }
        finally
        {
            _idle.Add(parser);
        }
    }
}

/// <summary>
/// Makes of one JSON value what ConvertFrom-Json would. Beyond RFC 8259 it takes NaN and the infinities, which Python writes,
/// and a comma before a closing bracket. One instance serves one thread.
/// </summary>
internal sealed class JsonParser(PropertyChoice choice, IObjectMaker maker)
{
    /// <summary>That of ConvertFrom-Json.</summary>
    public const int MaxDepth = 1024;

    /// <summary>Where names never recur, as when they are ids, the tree of them is dropped at about this size.</summary>
    private const int MostRememberedBytes = 4 << 20;
    private const int BytesForName = 128;
    private const int LongestQuote = 24;

    private static readonly object True = true, False = false;

    private NamePath _names = new(choice);
    private long _rememberedBytes;

    /// <summary>The values of all containers that are open.</summary>
    private object?[] _values = new object?[64];
    private int _count;
    private int _position;

    public object? Parse(ReadOnlySpan<byte> text)
    {
        if (_rememberedBytes > MostRememberedBytes)
        {
            (_names, _rememberedBytes) = (new(choice), 0);
        }

        (_position, _count) = (0, 0);
        bool hasNoProperties = !choice.IsAll && Peek(text) != '{';
        object? value = ReadValue(text, hasNoProperties ? null : _names, depth: 0);
        return Peek(text) >= 0 ? throw Unexpected(text)
            : hasNoProperties ? maker.Make(_names.Map ?? _names.MakeMap(maker), [])
            : value;
    }

    /// <param name="text">The record.</param>
    /// <param name="names">Where the names of its objects start; null where it is only to be checked.</param>
    /// <param name="depth">How many containers it is in.</param>
    [MethodImpl(Hot.Loop)]
    private object? ReadValue(ReadOnlySpan<byte> text, NamePath? names, int depth)
    {
        switch (Peek(text))
        {
            case '"':
                ReadOnlySpan<byte> content = ReadString(text, out bool hasEscapes);
                string? value = names is null ? null : hasEscapes ? JsonString.Unescape(content) : Utf8Text.Of(content);
                return value is not null && JsonDate.Parse(value) is { } date ? date : value;
            case '{' or '[' when depth == MaxDepth:
                throw Failure.Limit($"It is nested more than {MaxDepth:N0} deep.");
            case '{':
                return ReadObject(text, names, depth + 1);
            case '[':
                return ReadArray(text, names, depth + 1);
            case '-' or (>= '0' and <= '9') when JsonNumber.Measure(text[_position..], out bool isInteger) is > 0 and int length:
                ReadOnlySpan<byte> number = text.Slice(_position, length);
                _position += length;
                return names is null ? null : isInteger ? JsonNumber.Integer(number) : JsonNumber.Real(number);
            default:
                return ReadWord(text);
        }
    }

    [MethodImpl(Hot.Loop)]
    private object? ReadObject(ReadOnlySpan<byte> text, NamePath? names, int depth)
    {
        int first = _count;
        for (_position++; !TrySkip(text, '}'); SkipComma(text, '}'))
        {
            if (names?.Next is { } expected && text[_position..].StartsWith(expected.Spelling))
            {
                (names, _position) = (expected, _position + expected.Spelling.Length);
            }
            else
            {
                names = ReadName(text, names);
            }

            object? value = TrySkip(text, ':')
                ? ReadValue(text, names is { IsWanted: true } ? names.Inner : null, depth)
                : throw Unexpected(text);
            if (names is not null)
            {
                Push(value);
            }
        }

        if (names is { Map: null })
        {
            _rememberedBytes += (long)names.Count * (IntPtr.Size + sizeof(int));
        }

        return names is null ? null : maker.Make(names.Map ?? names.MakeMap(maker), Pop(first));
    }

    [MethodImpl(Hot.Loop)]
    private object?[]? ReadArray(ReadOnlySpan<byte> text, NamePath? names, int depth)
    {
        int first = _count;
        for (_position++; !TrySkip(text, ']'); SkipComma(text, ']'))
        {
            object? item = ReadValue(text, names, depth);
            if (names is not null)
            {
                Push(item);
            }
        }

        // Empty arrays are not shared either, since Add-Member would mark them all.
        object?[]? items = names is null ? null : new object?[_count - first];
        Pop(first).CopyTo(items);
        return items;
    }

    [MethodImpl(Hot.Loop)]
    private NamePath? ReadName(ReadOnlySpan<byte> text, NamePath? names)
    {
        int start = Peek(text) == '"' ? _position : throw Unexpected(text);
        ReadOnlySpan<byte> content = ReadString(text, out bool hasEscapes);
        if (names is null)
        {
            return null;
        }

        names =
            names.Then(hasEscapes ? JsonString.Unescape(content) : Utf8Text.Of(content), text[start.._position], out bool isNew);
        _rememberedBytes += isNew ? BytesForName + (3L * content.Length) : 0;
        return names;
    }

    [MethodImpl(Hot.Inline)]
    private ReadOnlySpan<byte> ReadString(ReadOnlySpan<byte> text, out bool hasEscapes)
    {
        int start = _position + 1, end = JsonString.FindEnd(text, start, out hasEscapes);
        _position = end >= 0 ? end + 1 : throw Unexpected(text);
        return text[start..end];
    }

    private object? ReadWord(ReadOnlySpan<byte> text) =>
        TrySkip(text, "true"u8) ? True
        : TrySkip(text, "false"u8) ? False
        : TrySkip(text, "null"u8) ? null
        : TrySkip(text, "NaN"u8) ? double.NaN
        : TrySkip(text, "Infinity"u8) ? double.PositiveInfinity
        : TrySkip(text, "-Infinity"u8) ? double.NegativeInfinity
        : throw Unexpected(text);

    /// <summary>The next byte that is no blank, or -1 at the end.</summary>
    [MethodImpl(Hot.Inline)]
    private int Peek(ReadOnlySpan<byte> text)
    {
        for (; _position < text.Length; _position++)
        {
            if (text[_position] is > (byte)' ' or not ((byte)' ' or (byte)'\t' or (byte)'\r' or (byte)'\n'))
            {
                return text[_position];
            }
        }

        return -1;
    }

    [MethodImpl(Hot.Inline)]
    private bool TrySkip(ReadOnlySpan<byte> text, char sign)
    {
        bool isThere = Peek(text) == sign;
        _position += isThere ? 1 : 0;
        return isThere;
    }

    private bool TrySkip(ReadOnlySpan<byte> text, ReadOnlySpan<byte> word)
    {
        bool isThere = text[_position..].StartsWith(word);
        _position += isThere ? word.Length : 0;
        return isThere;
    }

    [MethodImpl(Hot.Inline)]
    private void SkipComma(ReadOnlySpan<byte> text, char closing)
    {
        if (!TrySkip(text, ',') && Peek(text) != closing)
        {
            throw Unexpected(text);
        }
    }

    [MethodImpl(Hot.Inline)]
    private void Push(object? value)
    {
        if (_count == _values.Length)
        {
            Array.Resize(ref _values, 2 * _count);
        }

        _values[_count++] = value;
    }

    /// <summary>Valid until the next push.</summary>
    private ReadOnlySpan<object?> Pop(int first)
    {
        ReadOnlySpan<object?> values = new(_values, first, _count - first);
        _count = first;
        return values;
    }

    private CompressionException Unexpected(ReadOnlySpan<byte> text)
    {
        ReadOnlySpan<byte> rest = text[_position..Utf8Lines.EndOf(text, _position)];
        string quote = string.Concat(
            Utf8Text.Of(rest[..Math.Min(rest.Length, LongestQuote)]).Select(sign => char.IsControl(sign) ? ' ' : sign));
        int lines = LineBreaks.Count(text[.._position], CodeUnit.Byte);
        return RecordProblem.Malformed(
            $"It is not valid JSON at {(rest.IsEmpty ? "its end" : $"'{quote}{(rest.Length > LongestQuote ? "…" : "")}'")}"
            + (lines > 0 ? $", in line {lines + 1} of the record." : "."));
    }
}
