using System.Text.Json;
using TextCompression.Codecs.Lines;
using TextCompression.Codecs.Records;
using TextCompression.Codecs.Records.Json;

namespace TextCompression.Fuzz;

/// <summary>The readers of CSV, W3C logs and JSON. An input is a text, which is read in each way.</summary>
internal sealed class RecordTarget : Target, IObjectMaker
{
    private static readonly RecordQuery[] Queries =
    [
        new(),
        new() { Delimiter = '§', HeaderLine = 2 },
        new() { Format = RecordFormat.W3C },
        new() { Expanded = "r", Properties = new([new("a"), new("b*", name => name.StartsWith('b'))]) },
    ];

    private static readonly RecordQuery March = new()
    {
        Format = RecordFormat.Json,
        Times = new() { Window = new(new(2024, 3, 1), new(2024, 4, 1), TimeZoneInfo.Utc) },
    };

    /// <summary>Enough to settle the encoding, so that the blocks after it can be skipped.</summary>
    private readonly byte[] _start = [.. Enumerable.Repeat((byte)' ', TextShape.SampleBytes), .. "\"2024-03-02T00:00:00\"\n"u8];

    public override IEnumerable<byte[]> Seeds(GoldenFile file) => file.Name != "Parts/Run.tcz" ? [] :
    [
        [.. "#TYPE a\nsep=;\nTitle;;\n\na;\"b\"\"c\";\r\n1; \"2\n3\" 4;5 \n;;\n\"x\"§y\n6;7;8;\"9"u8],
        [.. "a,b\n#Software: c\n#Fields: a,b\n1,\"2,3\"\n#Fields: date time d\n2024-03-01 00:00:00 \"e f\"\n\0\0g\th\n"u8],
        [
            .. """[{"r":[{"a":-1.5e3,"b1":["\u00e9\ud83d\ude00\n",true,null]}],"c":{}},"""u8,
            .. """12345678901234567890,"\/Date(5+0100)\/"]"""u8,
        ],
        [
            .. "{\"a\":\"2024-03-01T14:00:00.5+01:00\"}\n{\"r\":\n{\"b\":NaN}\n"u8,
            .. "{\"a\":\"2023-01-01T00:00:00Z\"}\n{\"b\":12}\n[I] x\n"u8,
        ],
    ];

    public override void Run(byte[] input)
    {
        foreach (RecordQuery query in Queries)
        {
            Read(input, format: null, query, maxBytes: 40);
            Read(input, format: null, query);
        }

        (byte[] unnoted, StandardFormat? format) = NotedBlocks.Unnoted(_start, input);
        Require(
            Read(unnoted, format, March) == Read(NotedBlocks.Of(_start, input), FormatCatalog.Tcz, March),
            "notes change no record");
        if (IsStrictJson(input))
        {
            JsonParser parser = new(new([new("absent")]), this);
            Require(Succeeds(() => parser.Parse(input)), "valid JSON is read");
        }
    }

    public bool IsReserved(string name) => name == "c";

    public object Make(PropertyMap map, ReadOnlySpan<object?> values)
    {
        object?[] all = values.ToArray();
        return string.Join(',', map.Names.Zip(map.Sources, (name, source) => $"{name}={(source < 0 ? null : all[source])}"));
    }

    private static bool IsStrictJson(byte[] input)
    {
        try
        {
            // Longer text could hold an integer that is past the limit.
            using JsonDocument? document = input.Length <= 380 ? JsonDocument.Parse(input.AsMemory()) : null;
            return document is not null && input[0] < 0x80;
        }
        catch (JsonException)
        {
            return false;
        }
    }

    /// <summary>Null for a text that is refused.</summary>
    private string? Read(byte[] data, StandardFormat? format, RecordQuery query, int maxBytes = MaxLength)
    {
        using SourceBuffer source = new(new MemoryStream(data));
        TextSettings settings = new()
        {
            Reader = new() { Threads = 1 },
            CutsLongLines = true,
            MaxLineBytes = maxBytes,
            LastWriteUtc = () => new(2025, 1, 1, 0, 0, 0, DateTimeKind.Utc),
        };
        TextSource text = format is null ? new PlainTextSource(source, settings) : new TczTextSource(source, settings);
        string? items = null;
        Succeeds(() => items = string.Join('\n', new RecordReader(query, this).Read(text).SelectMany(batch => batch)));
        return items;
    }
}
