using System.Runtime.CompilerServices;
using static TextCompression.Codecs.Methods.ContextMixing.Hashing;

namespace TextCompression.Codecs.Methods.ContextMixing;

/// <summary>
/// Where the next byte stands: in which word, token, field and kind of line. A token is a run of letters and digits, and its
/// shape is itself, or just "a value" if it has a digit, with the separator after it. Text is kept as hashes.
/// </summary>
internal sealed class Layout(bool arm64Variant)
{
    /// <summary>How many values <see cref="KindOf"/> has.</summary>
    public const int Kinds = 3;

    private const int PlaceBits = 12;

    private readonly uint[] _tokensAbove = new uint[1 << PlaceBits];
    private readonly int _variantMask = arm64Variant ? -1 : 0;
    private uint _older, _shape1, _shape2;
    private bool _hasDigit;

    /// <summary>The token that last stood after this template.</summary>
    public uint TokenAbove => _tokensAbove[Template >> (32 - PlaceBits)];

    public Fields Fields { get; } = new();

    /// <summary>The last eight bytes, the latest lowest.</summary>
    public ulong Recent { get; private set; }

    /// <summary>
    /// The last four kinds of byte, with a run counted once: capitals, small letters, digits and each separator.
    /// </summary>
    public uint Classes { get; private set; }

    /// <summary>The last four separators other than blanks.</summary>
    public uint Marks { get; private set; }

    /// <summary>The letters of the word so far, without case.</summary>
    public uint Word { get; private set; }

    public uint Word1 { get; private set; }

    public uint Word2 { get; private set; }

    public uint Word3 { get; private set; }

    public uint Token { get; private set; }

    public uint Token1 { get; private set; }

    /// <summary>The length of the token so far.</summary>
    public uint Offset { get; private set; }

    public uint LineOffset { get; private set; }

    public uint LineStart { get; private set; }

    /// <summary>The shapes of the line so far.</summary>
    public uint Template { get; private set; }

    public uint LastTemplate { get; private set; }

    /// <summary>The last few shapes alone.</summary>
    public uint Neighbours { get; private set; }

    /// <summary>Whether the last two bytes are blanks.</summary>
    public bool InPadding => (ushort)Recent == 0x2020;

    [MethodImpl(Hot.Inline)]
    public static bool IsDigit(int value) => (uint)(value - '0') < 10;

    [MethodImpl(Hot.Inline)]
    public static bool IsLetter(int value) => (uint)((value | 32) - 'a') < 26 || value >= 128;

    /// <summary>1 for a digit, 2 for a letter, 0 for a separator.</summary>
    [MethodImpl(Hot.Inline)]
    public static int KindOf(int value) => IsDigit(value) ? 1 : IsLetter(value) ? 2 : 0;

    /// <summary>The last 1 to 4 bytes, or a hash of the last 5 to 12.</summary>
    [MethodImpl(Hot.Inline)]
    public uint Order(int bytes) =>
        bytes <= 4 ? Last((uint)Recent, bytes)
        : bytes <= 8 ? Hash(Hash(Last((uint)(Recent >> 32), bytes - 4), 0), (uint)Recent)
        : Hash(Hash(InVariant(Last(_older, bytes - 8), bytes - 8), 0), (uint)(Recent >> 32), (uint)Recent);

    /// <summary>The last 1 or 2 bytes, for the places where <see cref="MethodSettings.Arm64Variant"/> differs.</summary>
    [MethodImpl(Hot.Inline)]
    public uint VariantOrder(int bytes) => InVariant(Order(bytes), bytes);

    [MethodImpl(Hot.Loop)]
    public void Append(byte value)
    {
        _older = (_older << 8) | (uint)(Recent >> 56);
        Recent = (Recent << 8) | value;
        LineStart = LineOffset++ == 0 ? value : LineStart;
        Fields.Append(value);
        if (IsLetter(value))
        {
            Word = Hash(Word, value < 128 ? value | 32u : value);
            Extend(value, value < 'a' ? 'A' : 'a');
            return;
        }

        if (Word != 0)
        {
            (Word3, Word2, Word1, Word) = (Word2, Word1, Word, 0);
        }

        if (IsDigit(value))
        {
            _hasDigit = true;
            Extend(value, '0');
        }
        else if (!InPadding)
        {
            Separate(value);
        }
    }

    /// <summary>The faulty rotation gave what the right one gives for the same bytes at the top of the word.</summary>
    [MethodImpl(Hot.Inline)]
    private uint InVariant(uint value, int bytes) => value << ((32 - (8 * bytes)) & _variantMask);

    [MethodImpl(Hot.Inline)]
    private static uint Last(uint word, int bytes) => word & (uint.MaxValue >> (32 - (8 * bytes)));

    [MethodImpl(Hot.Inline)]
    private void Classify(uint kind) => Classes = kind == (byte)Classes ? Classes : (Classes << 8) | kind;

    [MethodImpl(Hot.Inline)]
    private void Extend(byte value, uint kind)
    {
        Classify(kind);
        Token = Hash(Token, value);
        Offset++;
    }

    [MethodImpl(Hot.Inline)]
    private void Separate(byte separator)
    {
        Classify(separator);
        Fields.Separate(separator);
        Marks = separator == ' ' ? Marks : (Marks << 8) | separator;
        if (Offset != 0)
        {
            _tokensAbove[Template >> (32 - PlaceBits)] = Token1 = Token;
        }

        uint shape = Hash(_hasDigit ? 1 : Token, separator);
        Template = Hash(Template, shape);
        Neighbours = Hash(_shape2, _shape1, shape);
        (_shape2, _shape1) = Offset == 0 ? (_shape2, Hash(_shape1, shape)) : (_shape1, shape);
        (Token, Offset, _hasDigit) = (0, 0, false);
        if (separator == '\n')
        {
            (LastTemplate, Template, LineOffset) = (Template, 0, 0);
        }
    }
}
