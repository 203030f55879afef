using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TextCompression.Codecs.Methods.Columns.Values;

namespace TextCompression.Codecs.Methods.Columns.Parsing;

/// <summary>Numbers the templates, their pieces and their columns. A piece is a literal and the column that follows it.</summary>
internal sealed class Templates : IDisposable
{
    /// <summary>The column of a template's last piece.</summary>
    public const int NoColumn = 0;

    /// <summary>Half of the columns are left for those that hold the templates of strings.</summary>
    private const int MaxColumns = (Segment.MaxColumns / 2) - 1;

    private readonly StringTable _templates = new();
    private readonly StringTable _pieces = new();
    private readonly Dictionary<int, int> _columns = [];

    // For each column, the template under way when it was last given out, and the column for its key's next use there.
    private readonly Growing<(int Turn, int Next, int Latest)> _uses = new();
    private int _turn = 1;

    public Templates() => _uses.Add(default);

    public int Count => _templates.Count;

    public int PieceCount => _pieces.Count;

    public int ColumnCount => _uses.Count;

    public ReadOnlySpan<int> PiecesOf(int template) => MemoryMarshal.Cast<byte, int>(_templates[template]);

    public ReadOnlySpan<byte> LiteralOf(int piece) => _pieces[piece];

    public int ColumnOf(int piece) => _pieces.GroupOf(piece);

    /// <summary>The column for a key. Each further use of the key in one template gets another.</summary>
    [MethodImpl(Hot.Loop)]
    public int ColumnFor(uint key)
    {
        if (!_columns.TryGetValue((int)key, out int first))
        {
            _columns[(int)key] = first = NewColumn(key);
        }

        int column = first;
        if (_uses[first].Turn == _turn)
        {
            int latest = _uses[first].Latest;
            column = _uses[latest].Next == 0 ? NewColumn(key) : _uses[latest].Next;
            _uses[latest].Next = column;
        }

        (_uses[first].Turn, _uses[first].Latest) = (_turn, column);
        return column;
    }

    public int AddPiece(ReadOnlySpan<byte> literal, int column) => _pieces.Add(literal, column);

    public int Add(ReadOnlySpan<int> pieces)
    {
        _turn++;
        return _templates.Add(MemoryMarshal.AsBytes(pieces));
    }

    public void Dispose()
    {
        _templates.Dispose();
        _pieces.Dispose();
        _uses.Dispose();
    }

    /// <summary>When columns run out, the last few take all comers.</summary>
    private int NewColumn(uint key)
    {
        if (_uses.Count == MaxColumns)
        {
            return MaxColumns - 1 - (int)(key & 15);
        }

        _uses.Add(default);
        return _uses.Count - 1;
    }
}
