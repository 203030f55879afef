using System.Runtime.CompilerServices;
using static TextCompression.Codecs.Methods.ContextMixing.Hashing;

namespace TextCompression.Codecs.Methods.ContextMixing;

/// <summary>The contexts that a byte is coded in. Records, such as logs and tables, have other ones than prose.</summary>
internal sealed unsafe class ContextHashes(Arena arena, Layout at, BytePredictors predictors, bool records)
{
    // Both are multiples of VectorLanes.Count.
    private const int ForRecords = 24, ForProse = 16;

    public int Count { get; } = records ? ForRecords : ForProse;

    public uint* Hashes { get; } = arena.Zeroed<uint>(ForRecords);

    [MethodImpl(Hot.Loop)]
    public void Compute()
    {
        uint* next = Hashes;

        // Raw bytes are hashed once more, or they would add up with the path to the same keys.
        *next++ = Hash(at.VariantOrder(1), 0);
        *next++ = Hash(at.VariantOrder(2), 0);
        *next++ = Hash(at.Order(3), 0);
        *next++ = Hash(at.Order(4), 0);
        *next++ = Hash(at.Word, at.Word == 0 ? at.Order(1) : 0);
        if (records)
        {
            AddForRecords(next);
        }
        else
        {
            AddForProse(next);
        }
    }

    [MethodImpl(Hot.Loop)]
    private void AddForRecords(uint* next)
    {
        BytePredictor* all = predictors.All;
        Fields fields = at.Fields;
        NumberModel byTemplate = predictors.TemplateNumbers, byCell = predictors.CellNumbers;
        uint cell = Hash(fields.Column, fields.Current), place = Hash(at.Template, at.Token);
        *next++ = Hash(cell, fields.Back1);
        *next++ = Hash(cell, fields.Back2);
        *next++ = Hash(cell, fields.Back3);
        *next++ = Hash(cell, fields.Back4);
        *next++ = Hash(cell, fields.First);
        *next++ = Hash(fields.Cell, at.Offset);
        *next++ = Hash(at.Template, at.Offset);
        *next++ = Hash(place, at.LastTemplate);
        *next++ = Hash(at.Neighbours, at.Token);
        *next++ = at.Token;
        *next++ = Hash(at.Classes, at.Offset);
        *next++ = Hash(place, at.TokenAbove);
        *next++ = Hash(
            all[BytePredictors.SameCell].AsContext,
            all[BytePredictors.LongMatch].AsContext,
            all[BytePredictors.ShortMatch].AsContext);
        *next++ = Hash(byTemplate.ForecastGap(2), byTemplate.ForecastScale, byTemplate.Hits);
        *next++ = Hash(byTemplate.LastGap(2), byTemplate.LastScale);
        *next++ = Hash(byTemplate.Key, byTemplate.ForecastGap(1));
        *next++ = Hash(byTemplate.Key, byTemplate.Signs, all[BytePredictors.SameTemplate].AsContext);
        *next++ = Hash(byCell.ForecastGap(2), byCell.ForecastScale);
        *next = Hash(byCell.Key, byCell.LastGap(2));
    }

    [MethodImpl(Hot.Loop)]
    private void AddForProse(uint* next)
    {
        uint last = at.Order(1);
        *next++ = at.Order(5);
        *next++ = at.Order(6);
        *next++ = at.Order(8);
        *next++ = Hash(at.Word, at.Word1, last);
        *next++ = Hash(at.Word, at.Word2, last);
        *next++ = Hash(at.Word, at.Word1, at.Word2, last);
        *next++ = Hash(at.Word, at.Word3);
        *next++ = Hash(at.Word, at.Marks & 0xFFFF, last);
        *next++ = Hash(at.LineOffset, at.Classes & 255);
        *next++ = Hash(at.Classes, at.Marks & 255, at.LineStart);
        *next = Hash(predictors.All[BytePredictors.ShortMatch].AsContext, last);
    }
}
