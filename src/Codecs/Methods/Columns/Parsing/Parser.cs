using System.Runtime.CompilerServices;
using TextCompression.Codecs.Methods.Columns.Values;

namespace TextCompression.Codecs.Methods.Columns.Parsing;

/// <summary>
/// Parses the start of a block on two levels: lines into templates and fields, and then the distinct strings among
/// those fields in the same way, where enough of them share a template.
/// </summary>
internal sealed class Parser : IDisposable
{
    /// <summary>The fewest distinct strings that pay for a template.</summary>
    private const int LeastStrings = 8;

    private const int LeastEraBytes = 32 << 10;

    // The scanner cannot count variable words or distinct strings, so these bound the memory that they need.
    private const int MaxLineValues = 1 << 20;
    private const int MaxLineStrings = 1 << 18;

    public Parser(ReadOnlySpan<byte> source, bool portable)
    {
        ParseLines(source, portable);
        ParseStrings(portable);
    }

    /// <summary>How much of the source it took.</summary>
    public int Length { get; private set; }

    public Templates Templates { get; } = new();

    public ConstantFields Constants { get; } = new();

    public FieldReader Fields { get; } = new();

    /// <summary>For each line its template and then its fields; after the lines, the same for strings.</summary>
    public Growing<long> Values { get; } = new();

    public int LineValues { get; private set; }

    /// <summary>For each string, where its template is in <see cref="Values"/>, or 0 if it is a literal.</summary>
    public Growing<int> Compositions { get; } = new();

    public void Dispose()
    {
        Templates.Dispose();
        Fields.Dispose();
        Constants.Dispose();
        Values.Dispose();
        Compositions.Dispose();
    }

    /// <summary>Numbers the stretches of text that have no shape in common, such as logs that were joined.</summary>
    [MethodImpl(Hot.Loop)]
    private static int[] FindEras(Scanner scanner, ReadOnlySpan<int> starts)
    {
        int[] lastUses = new int[scanner.Shapes.Count], eras = new int[scanner.Shapes.Count];
        ReadOnlySpan<int> records = scanner.Records.Span;
        for (int record = 0; record < records.Length; record++)
        {
            lastUses[records[record]] = record;
        }

        for (int record = 0, era = 0, eraStart = 0, reach = 0; record < records.Length; record++)
        {
            if (reach < record && starts[record] - eraStart >= LeastEraBytes && starts[^1] - starts[record] >= LeastEraBytes
                && IsSettled(records, record))
            {
                (era, eraStart) = (era + 1, starts[record]);
            }

            eras[records[record]] = era << 16;
            reach = Math.Max(reach, lastUses[records[record]]);
        }

        return eras;
    }

    /// <summary>Shapes are numbered as they appear, so this tells that most of the lines so far repeated one.</summary>
    private static bool IsSettled(ReadOnlySpan<int> records, int record) => records[record] * 2 < record;

    [MethodImpl(Hot.Loop)]
    private void ParseLines(ReadOnlySpan<byte> source, bool portable)
    {
        using Scanner scanner = new(portable);
        using Growing<int> starts = new();
        new RecordSplitter(scanner, portable).Split(source, starts);
        using Layouts layouts = new(scanner, FindEras(scanner, starts.Span), Templates, findsFreeText: true);
        Fields.Prepare(Templates.ColumnCount);

        // Growing step by step would touch as much memory again. The quarter is for variable words and the fields of strings.
        Values.Reserve((scanner.Records.Count + scanner.FieldEnds.Count) / 4 * 5);
        int record = 0;
        for (int field = 0, compound = 0; record < scanner.Records.Count && HasRoom(2); record++)
        {
            ref Layouts.Layout layout = ref layouts[scanner.Records[record]];
            AddRecord(source[starts[record]..], scanner, field, compound, layouts, layout);
            (field, compound) = (field + layout.ScannedFields, compound + layout.Compounds);
        }

        (Length, LineValues) = (starts[record], Values.Count);
    }

    /// <summary>Scans the strings that have digits, noting the number of each and a group for each shape.</summary>
    [MethodImpl(Hot.Loop)]
    private void ScanStrings(Scanner scanner, Growing<int> ids, Growing<int> groups, bool portable)
    {
        // Paths and links seldom repeat a shape, and matches serve them well. A column is given up once those with
        // new shapes outweigh the strings with repeated ones by this many bytes.
        const int Patience = 4 << 10;
        int[] debts = new int[Templates.ColumnCount];
        for (int id = 0; id < Fields.Strings.Count && !scanner.IsFull; id++)
        {
            ReadOnlySpan<byte> text = Fields.Strings[id];
            int column = Fields.Homes[id];
            if (debts[column] < Patience && ByteSearch.Next(text, 0, (byte)'0', 10, portable) < text.Length)
            {
                ids.Add(id);
                scanner.AddString(text, column);
                bool isNew = groups.Count < scanner.Shapes.Count;
                debts[column] += !isNew ? -text.Length : text.IndexOf((byte)'/') >= 0 ? text.Length : 0;
                if (isNew)
                {
                    groups.Add((column << 16) | 0x100);
                }
            }
        }
    }

    private void ParseStrings(bool portable)
    {
        using Scanner scanner = new(portable);
        using Growing<int> ids = new(), groups = new();
        ScanStrings(scanner, ids, groups, portable);
        using Layouts layouts = new(scanner, groups.Span, Templates, findsFreeText: false);
        Fields.Prepare(Templates.ColumnCount);
        int[] uses = new int[Templates.Count];
        foreach (int shape in scanner.Records.Span)
        {
            uses[layouts[shape].Template]++;
        }

        AddCompositions();
        using ByteBuffer copy = new();
        for (int record = 0, field = 0, compound = 0; record < ids.Count && HasRoom(3); record++)
        {
            ref Layouts.Layout layout = ref layouts[scanner.Records[record]];
            if (uses[layout.Template] >= LeastStrings && (layout.Slots > 1 || HasLiteral(layout.Template)))
            {
                // Reading adds strings, which may move those that are there.
                copy.Clear();
                copy.Write(Fields.Strings[ids[record]]);
                Compositions[ids[record]] = Values.Count;
                AddRecord(copy.Span, scanner, field, compound, layouts, layout);
            }

            (field, compound) = (field + layout.ScannedFields, compound + layout.Compounds);
        }

        AddCompositions();
    }

    [MethodImpl(Hot.Inline)]
    private void AddRecord(
        ReadOnlySpan<byte> text, Scanner scanner, int field, int compound, Layouts layouts, Layouts.Layout layout)
    {
        Values.Add(Value.Of(Value.TemplateForm, layout.Template));
        Fields.Read(text, scanner.FieldEnds.Span[field..], scanner.Compounds.Span[compound..], layouts.SlotsOf(layout), Values);
        Constants.Note(layout.Template, Values.Span[^layout.Slots..]);
    }

    /// <summary>Whether so many halves of the limits are unspent. Strings may add half to what lines use.</summary>
    [MethodImpl(Hot.Inline)]
    private bool HasRoom(int halves) =>
        Values.Count < halves * (MaxLineValues / 2) && Fields.Strings.Count < halves * (MaxLineStrings / 2);

    /// <summary>A lone field with nothing around it would be the very string that it is to compose.</summary>
    private bool HasLiteral(int template) =>
        !Templates.LiteralOf(Templates.PiecesOf(template)[0]).IsEmpty
        || !Templates.LiteralOf(Templates.PiecesOf(template)[^1]).IsEmpty;

    private void AddCompositions()
    {
        while (Compositions.Count < Fields.Strings.Count)
        {
            Compositions.Add(0);
        }
    }
}
