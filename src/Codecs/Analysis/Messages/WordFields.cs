using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Analysis.Messages;

/// <summary>Recognises the fields in one masked word, as in blk_-000, 00ms or C-0x00af.</summary>
internal static class WordFields
{
    /// <summary>A word with more fields than this is an id, whose parts mean nothing to a reader.</summary>
    private const int MaxFields = 3;

    /// <summary>Anything shorter, such as 10d or e2, is more likely a number with a unit or a name.</summary>
    private const int ShortestHex = 5;

    private const int GuidLength = 36, LongestAddress = 64;

    /// <summary>Writes the outline of a word that has a digit.</summary>
    [MethodImpl(Hot.Loop)]
    public static void Write(ReadOnlySpan<byte> word, ByteBuffer outline)
    {
        int start = outline.Length, fields = 0, glued = 0;
        for (int at = 0; at < word.Length && fields <= MaxFields && glued <= 1;)
        {
            ReadOnlySpan<byte> rest = word[at..];
            int sign = rest is [(byte)'-', Masked.Digit, ..] && !Masked.IsLetterOrDigit(word.At(at - 1)) ? 1 : 0;
            int length = sign + PartLength(rest[sign..]);
            if (rest[..length].IndexOf(Masked.Digit) < 0 && !IsGuid(rest))
            {
                outline.Write(rest[..Math.Max(1, length)]);
                at += Math.Max(1, length);
                continue;
            }

            fields++;
            (byte field, int wholeLength) = Whole(rest, sign, length);
            if (wholeLength > 0)
            {
                outline.Write(field);
                at += wholeLength;
                continue;
            }

            // Letters with a number before or after them, as in 12ms and web3. Anything more tangled is an id.
            int number = rest.IndexOf(Masked.Digit), end = number + NumberLength(rest[number..]);
            int suffix = PartLength(rest[end..]);
            glued += (number > sign && suffix > 0) || rest.Slice(end, suffix).IndexOf(Masked.Digit) >= 0 ? 2 : 1;
            outline.Write(rest[sign..number]);
            outline.Write(Outline.Number);
            outline.Write(rest.Slice(end, suffix));
            at += end + suffix;
        }

        if (fields > MaxFields || glued > 1)
        {
            outline.Truncate(start);
            outline.Write(Outline.Text);
        }
    }

    /// <summary>The length of the IPv4 address that a text starts with, or 0.</summary>
    public static int IPv4Length(ReadOnlySpan<byte> text)
    {
        int at = -1;
        for (int part = 0; part < 4; part++)
        {
            int digits = text.DigitsAt(at + 1);
            if (digits is 0 or > 3 || (part > 0 && text[at] != '.'))
            {
                return 0;
            }

            at += 1 + digits;
        }

        return at == NumberLength(text) && !Masked.IsLetter(text.At(at)) ? at : 0;
    }

    /// <summary>The length of the IPv6 or MAC address that a text starts with, or 0.</summary>
    public static int ColonAddressLength(ReadOnlySpan<byte> text)
    {
        int length = 0, colons = 0;
        for (; length < LongestAddress && (Masked.IsHexDigit(text.At(length)) || text.At(length) is ':' or '.'); length++)
        {
            colons += text[length] == ':' ? 1 : 0;
        }

        ReadOnlySpan<byte> address = text[..length];
        address = address is [.., not (byte)':', (byte)':' or (byte)'.'] ? address[..^1] : address;
        return colons >= 2 && !Masked.IsLetter(text.At(length)) && (colons >= 5 || address.IndexOf("::"u8) >= 0)
            && address.IndexOf(Masked.Digit) >= 0 ? address.Length : 0;
    }

    public static bool IsHostName(ReadOnlySpan<byte> word)
    {
        if (!Vocabulary.Domains.HasEndOf(word))
        {
            return false;
        }

        foreach (byte value in word)
        {
            if (value >= 0x80 || !(Masked.IsLetterOrDigit(value) || value is (byte)'.' or (byte)'-'))
            {
                return false;
            }
        }

        // System.Net and ASP.NET are no hosts.
        return word[word.LastIndexOf((byte)'.') + 1] >= 'a';
    }

    /// <summary>Whether a word that has a slash or a backslash is a path, unlike I/O, HTTP/1.1 or /10.0.0.1.</summary>
    public static bool IsPath(ReadOnlySpan<byte> word)
    {
        int first = word.IndexOfAny((byte)'/', (byte)'\\'), last = word.LastIndexOfAny((byte)'/', (byte)'\\');
        ReadOnlySpan<byte> name = word[(last + 1)..];
        if (word[last] == '\\' && name.Length <= 1)
        {
            // An escape, as before a quote or in \n.
            return first < last - 2 && IsPath(word[..last]);
        }

        int dot = name.LastIndexOf((byte)'.');
        return first < last || word[first] == '\\' || (dot >= 0 && Masked.IsLetter(name.At(dot + 1)))
            || (IPv4Length(name) == 0 && word[..first] is [] or [(byte)'.' or (byte)'~'] or [(byte)'.', (byte)'.']);
    }

    /// <summary>The field that takes up the first part of a text or more, if one does.</summary>
    private static (byte Field, int Length) Whole(ReadOnlySpan<byte> text, int sign, int partLength)
    {
        if (IsGuid(text))
        {
            return (Outline.Guid, GuidLength);
        }

        if (IPv4Length(text) is > 0 and int address)
        {
            return (Outline.Address, address);
        }

        int number = sign + NumberLength(text[sign..]);
        if (number > sign && !Masked.IsLetter(text.At(number)))
        {
            return (Outline.Number, number);
        }

        ReadOnlySpan<byte> part = text[sign..partLength];
        bool isHex = part is [Masked.Digit, (byte)'x' or (byte)'X', _, ..]
            ? IsHex(part[2..])
            : part.Length >= ShortestHex && IsHex(part);
        return (Outline.Hex, isHex ? partLength : 0);
    }

    private static int PartLength(ReadOnlySpan<byte> text)
    {
        int length = 0;
        while (Masked.IsLetterOrDigit(text.At(length)))
        {
            length++;
        }

        return length;
    }

    /// <summary>Digits, with any dots between them.</summary>
    private static int NumberLength(ReadOnlySpan<byte> text)
    {
        int length = text.DigitsAt(0);
        while (length > 0 && text.At(length) == '.' && text.DigitsAt(length + 1) is > 0 and int digits)
        {
            length += 1 + digits;
        }

        return length;
    }

    private static bool IsHex(ReadOnlySpan<byte> text)
    {
        foreach (byte value in text)
        {
            if (!Masked.IsHexDigit(value))
            {
                return false;
            }
        }

        return true;
    }

    private static bool IsGuid(ReadOnlySpan<byte> text) =>
        text.Length >= GuidLength && text[8] == '-' && text[13] == '-' && text[18] == '-' && text[23] == '-'
        && IsHex(text[..8]) && IsHex(text[9..13]) && IsHex(text[14..18]) && IsHex(text[19..23]) && IsHex(text[24..GuidLength])
        && !Masked.IsLetterOrDigit(text.At(GuidLength));
}
