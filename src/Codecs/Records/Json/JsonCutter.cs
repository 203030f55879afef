using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Records.Json;

/// <summary>
/// Finds the records of JSON: each value at the top, and each item of an array there. Where a member is to be expanded, those are
/// only wrappers, and the records are that member's items. No array or wrapper is ever held whole.
/// </summary>
internal sealed class JsonCutter(IRecordParser parser, string? expanded, int maxBytes) : RecordCutter(maxBytes)
{
    private readonly ValueScanner _value = new();
    private Place _place;
    private Role _role;

    /// <summary>Where the wrapper stands.</summary>
    private Place _outside;

    /// <summary>The blanks since the line began; -1 once it has had more.</summary>
    private int _column;
    private bool _followsComma;
    private bool _isWantedMember;
    private bool _hasWantedMember;

    /// <summary>Whether the first of the expanded items was on the line of its bracket; null before it.</summary>
    private bool? _areItemsInLine;

    private enum Place
    {
        Top,
        TopArray,
        WrapperName,
        WrapperValue,
        Items,
    }

    private enum Role
    {
        Record,
        Name,
        Ignored,
    }

    protected override bool KeepsOpenText => _role != Role.Ignored;

    [MethodImpl(Hot.Loop)]
    protected override void Scan(ReadOnlySpan<byte> text, Ahead ahead)
    {
        while (Start >= 0 ? ScanValue(text, ahead) : Position < text.Length)
        {
            if (Start < 0 && Position < text.Length && !SkipFiller(text))
            {
                Step(text);
                (_column, _followsComma) = (-1, false);
            }
        }

        if (ahead == Ahead.End && _place != Place.Top)
        {
            string open = _place is Place.TopArray or Place.Items ? "an array" : "an object";
            ReportMalformed(text.Length, $"The text ends inside {open}, so records may be missing.");
        }
    }

    /// <summary>Whether a line that starts with a bracket is a message such as "[INFO] ready", and not an array.</summary>
    private static bool IsMessage(ReadOnlySpan<byte> text)
    {
        if (text is not [_, > (byte)' ' and not ((byte)'{' or (byte)'[' or (byte)'"' or (byte)']'), ..])
        {
            return false;
        }

        int end = Utf8Lines.EndOf(text, 0), closing = text[..end].IndexOf((byte)']');
        return closing >= 0 && text[..closing].IndexOfAny((byte)'[', (byte)'"') == 0 && text[1..closing].IndexOf((byte)'"') < 0
            && Utf8Text.TrimStart(text[(closing + 1)..end]) is [not ((byte)',' or (byte)']' or (byte)'{'), ..] and var rest
            && (rest[0] != '[' || rest[^1] != ']');
    }

    private bool SkipFiller(ReadOnlySpan<byte> text)
    {
        byte next = text[Position];
        bool isMark = next == 0xEF && text[Position..].StartsWith(Utf8Text.ByteOrderMark);
        if (next > ' ' && next != ',' && !isMark)
        {
            return false;
        }

        _column = next is (byte)'\r' or (byte)'\n' ? 0 : next == ',' || _column < 0 ? -1 : _column + (next is 0 or 0xEF ? 0 : 1);
        _followsComma |= next == ',';
        Position += isMark ? Utf8Text.ByteOrderMark.Length : 1;
        return true;
    }

    /// <summary>Takes a sign of the structure around the records, or begins a value.</summary>
    private void Step(ReadOnlySpan<byte> text)
    {
        switch (_place, (char)text[Position])
        {
            case (Place.Top, '[') when !IsMessage(text[Position..]):
                Enter(Place.TopArray);
                break;
            case (Place.TopArray, ']'):
                Enter(Place.Top);
                break;
            case (Place.Top or Place.TopArray, '{') when expanded is not null:
                (_outside, _hasWantedMember) = (_place, false);
                Enter(Place.WrapperName);
                break;
            case (Place.Top or Place.TopArray, var first):
                if (expanded is not null)
                {
                    ReportMissingMember();
                }

                Begin(text, expanded is null ? Role.Record : Role.Ignored, takesLine: _place == Place.Top && first != '{');
                break;
            case (Place.WrapperName, '"'):
                Begin(text, Role.Name);
                _place = Place.WrapperValue;
                break;
            case (Place.WrapperName, '}'):
                if (!_hasWantedMember)
                {
                    ReportMissingMember();
                }

                Enter(_outside);
                break;
            case (Place.WrapperName, '{') when _column >= 0:
            case (Place.Items, '{') when _column == 0 && _areItemsInLine == true && !_followsComma:
                ReportMalformed(Position, "The object before this one is never closed, so records may be missing.");
                _place = _outside;
                break;
            case (Place.WrapperName, _):
                ReportMalformed(Position, "It is not valid JSON: a name is missing. The rest of the line is left out.");
                Begin(text, Role.Ignored, takesLine: true);
                _place = _outside;
                break;
            case (Place.WrapperValue, ':'):
                Position++;
                break;
            case (Place.WrapperValue, '[') when _isWantedMember:
                _areItemsInLine = null;
                Enter(Place.Items);
                break;
            case (Place.WrapperValue, var first):
                Begin(text, _isWantedMember && first != 'n' ? Role.Record : Role.Ignored);
                _place = Place.WrapperName;
                break;
            case (Place.Items, ']'):
                Enter(Place.WrapperName);
                break;
            default:
                _areItemsInLine ??= _column < 0;
                Begin(text, Role.Record);
                break;
        }
    }

    private void Enter(Place place) => (_place, Position) = (place, Position + 1);

    private void Begin(ReadOnlySpan<byte> text, Role role, bool takesLine = false)
    {
        _value.Begin(text[Position], Math.Max(0, _column), takesLine);
        (_role, Start, Position) = (role, Position, Position + 1);
    }

    private void ReportMissingMember() => ReportMalformed(Position, $"The value has no property '{expanded}' to expand.");

    /// <summary>Goes on with the open value, and says whether that is over.</summary>
    private bool ScanValue(ReadOnlySpan<byte> text, Ahead ahead)
    {
        _value.Restart = HasOpenText ? _value.Restart : -1;
        int length = Position - Start;
        ScanResult result = _value.Scan(text[Start..], ref length);
        Position = Start + length;
        if (result == ScanResult.Open && ahead == Ahead.More)
        {
            return false;
        }

        (result, Position) = result == ScanResult.Open ? (_value.End(), text.Length) : (result, Position);
        if (result == ScanResult.Broken)
        {
            (Position, _column) = (HasOpenText && _value.Restart >= 0 ? Start + _value.Restart : Position, 0);
        }

        bool fits = Close(Position, out int start);
        if (_role == Role.Name)
        {
            _isWantedMember =
                fits && expanded!.Equals(JsonString.NameOf(text[start..Position]), StringComparison.OrdinalIgnoreCase);
            _hasWantedMember |= _isWantedMember;
        }
        else if (fits && _role == Role.Record && result == ScanResult.Whole)
        {
            Add(start, Position, parser);
        }
        else if (fits && _role == Role.Record)
        {
            ReportMalformed(start, "It is not valid JSON: a bracket or a quote is never closed.");
            EndWithBrokenRecord(endsText: Position == text.Length && ahead == Ahead.End);
        }

        return true;
    }

    /// <summary>What was cut off together with a record needs no error of its own.</summary>
    private void EndWithBrokenRecord(bool endsText) => _place =
        endsText ? Place.Top : _place == Place.Items && _areItemsInLine == true ? _outside : _place;
}
