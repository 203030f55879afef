namespace TextCompression.Codecs.Methods.Modeling.Columnar;

/// <summary>
/// Whatever a column holds, packed in a long: the index of a form in the low bits and a signed number above them.
/// For the first three forms the number counts the strings, templates or pieces in the order in which they first appear.
/// </summary>
internal static class Value
{
    public const int TextForm = 0;
    public const int TemplateForm = 1;
    public const int PieceForm = 2;
    public const int FirstNumberForm = 3;

    /// <summary>The form of <see cref="None"/>, and so one more than the last that a segment may use.</summary>
    public const int FormLimit = (1 << FormBits) - 1;

    public const long None = -1;

    private const int FormBits = 10;

    public static long Of(int form, long number) => (number << FormBits) | (uint)form;

    public static int Form(long value) => (int)value & FormLimit;

    public static long Number(long value) => value >> FormBits;

    public static bool IsNumber(long value) => Form(value) is >= FirstNumberForm and < FormLimit;

    /// <summary>A number with as many decimals as another form has, or 0 for a value that is no number.</summary>
    public static long Rescale(long value, int form, Form[] forms) =>
        IsNumber(value) ? Number(Of(0, Numbers.Shift(Number(value), forms[form].Scale - forms[Form(value)].Scale))) : 0;
}
