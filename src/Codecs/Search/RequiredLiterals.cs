using System.Globalization;
using System.Text;

namespace TextCompression.Codecs.Search;

/// <summary>
/// Reads a valid regular expression for strings of which every match holds at least one, letter case aside.
/// It errs towards finding none, which only costs time.
/// </summary>
internal sealed class RequiredLiterals
{
    private const int MaxDepth = 32;

    private readonly string _pattern;
    private int _position;
    private bool _isUnclear;

    private RequiredLiterals(string pattern) => _pattern = pattern;

    private char Next => _position < _pattern.Length ? _pattern[_position] : '\0';

    /// <summary>The strings, or null where a match needs none.</summary>
    public static List<string>? Of(string pattern)
    {
        RequiredLiterals parser = new(pattern);
        List<string>? literals = parser.ReadAlternatives(depth: 0);
        return parser._isUnclear || parser._position < pattern.Length ? null : literals;
    }

    /// <summary>The filter folds the case of ASCII alone, so beyond that only letters that have no case will do.</summary>
    private static bool IsFindable(char character) =>
        character is '\t' or (>= ' ' and <= '~') || char.GetUnicodeCategory(character) == UnicodeCategory.OtherLetter;

    private static List<string>? Rarer(List<string>? one, List<string>? other) =>
        Shortest(other) > Shortest(one) ? other : Shortest(one) > 0 ? one : null;

    private static int Shortest(List<string>? literals) => literals?.Min(literal => literal.Length) ?? 0;

    private List<string>? ReadAlternatives(int depth)
    {
        List<string>? all = ReadSequence(depth);
        while (Take("|"))
        {
            List<string>? branch = ReadSequence(depth);
            all = branch is null ? null : all;
            all?.AddRange(branch!);
        }

        return all;
    }

    private List<string>? ReadSequence(int depth)
    {
        List<string>? best = null;
        StringBuilder run = new();
        while (!_isUnclear && _position < _pattern.Length && Next is not ('|' or ')'))
        {
            List<string>? group = null;
            char? literal = null;
            if (Take("("))
            {
                group = ReadGroup(depth + 1);
            }
            else
            {
                literal = ReadCharacter();
            }

            (bool isRequired, bool isOnce) = ReadQuantifier();
            bool extendsRun = isRequired && literal is char character && IsFindable(character);
            run.Append(extendsRun ? literal : null);
            if (!extendsRun || !isOnce)
            {
                best = Rarer(Rarer(best, [run.ToString()]), isRequired ? group : null);
                run.Clear();
            }
        }

        return Rarer(best, [run.ToString()]);
    }

    private List<string>? ReadGroup(int depth)
    {
        bool isLookaround = Take("?=") || Take("?!") || Take("?<=") || Take("?<!");
        if (!isLookaround && Take("?"))
        {
            if (Take("<") || Take("'"))
            {
                SkipPast('>', '\'');
            }
            else if (!Take(">"))
            {
                // The option x, comments and conditionals change how what follows is read.
                SkipWhile("imns-");
                _isUnclear |= !Take(":") && Next != ')';
            }
        }

        _isUnclear |= depth > MaxDepth;
        List<string>? literals = ReadAlternatives(depth);
        _isUnclear |= !Take(")");
        return isLookaround ? null : literals;
    }

    /// <summary>Reads one atom that is no group, and returns the character if it stands for exactly one.</summary>
    private char? ReadCharacter()
    {
        char character = _pattern[_position++];
        if (character == '[')
        {
            SkipClass();
        }

        return character switch
        {
            '\\' => ReadEscape(),
            '[' or '.' or '^' or '$' => null,
            _ => character,
        };
    }

    private char? ReadEscape()
    {
        char character = Next;
        _position++;
        switch (character)
        {
            case 'p' or 'P':
                SkipPast('}');
                return null;
            case 'x' or 'u' or 'c':
                _position += character == 'u' ? 4 : character == 'x' ? 2 : 1;
                return null;
            case 'k' or '<' or '\'' or (>= '0' and <= '9'):
                // Where a back reference ends depends on which groups there are.
                _isUnclear = true;
                return null;
            default:
                return character == 't' ? '\t' : char.IsLetter(character) ? null : character;
        }
    }

    private void SkipClass()
    {
        Take("^");
        Take("]");
        while (_position < _pattern.Length && !Take("]"))
        {
            // A bracket may open a subtracted class, and \c takes any next character with it.
            _isUnclear |= Next == '[' || Take("\\c");
            _position += Next == '\\' ? 2 : 1;
        }
    }

    private (bool IsRequired, bool IsOnce) ReadQuantifier()
    {
        int start = _position;
        bool isRequired = Take("+");
        if (!isRequired && !Take("*") && !Take("?") && !TakeRange(out isRequired))
        {
            _position = start;
            return (true, true);
        }

        Take("?");
        return (isRequired, false);
    }

    private bool TakeRange(out bool isRequired)
    {
        const string Digits = "0123456789";
        isRequired = false;
        if (!Take("{") || Next is < '0' or > '9')
        {
            return false;
        }

        SkipWhile("0");
        isRequired = Next is >= '1' and <= '9';
        SkipWhile(Digits);
        Take(",");
        SkipWhile(Digits);
        return Take("}");
    }

    private bool Take(string expected)
    {
        bool isNext = _position < _pattern.Length && _pattern.AsSpan(_position).StartsWith(expected.AsSpan());
        _position += isNext ? expected.Length : 0;
        return isNext;
    }

    private void SkipWhile(string characters)
    {
        while (characters.Contains(Next))
        {
            _position++;
        }
    }

    private void SkipPast(params char[] ends) =>
        _position = _pattern.IndexOfAny(ends, _position) is >= 0 and int end ? end + 1 : _pattern.Length;
}
