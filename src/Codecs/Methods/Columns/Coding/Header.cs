using TextCompression.Codecs.Methods.Columns.Entropy;
using TextCompression.Codecs.Methods.Columns.Parsing;
using TextCompression.Codecs.Methods.Columns.Values;

namespace TextCompression.Codecs.Methods.Columns.Coding;

/// <summary>What a segment says before its first line: its forms and the plans of its columns.</summary>
internal sealed record Header(Form[] Forms, Plan[] Plans)
{
    /// <summary>Writes the header, or fills one whose arrays have the right lengths.</summary>
    public void Code<TSide>(ref Channel<TSide> channel)
        where TSide : struct
    {
        for (int form = Value.FirstNumberForm; form < Forms.Length; form++)
        {
            Forms[form] = new((int)channel.Number(Forms[form].Bits, Topic.Form) & ((1 << Form.BitCount) - 1));
        }

        for (int column = 0, previous = 0; column < Plans.Length; column++)
        {
            Plan plan = Plans[column] ?? new();
            bool isDefault = channel.Flag(plan.IsDefault, Topic.IsDefault, previous);
            int inner = channel.Flag(plan.Inner != 0, Topic.Inner) ? CodeColumn(ref channel, plan.Inner, column, 0) : 0;
            Plans[column] = isDefault ? Plan.Default(column) : CodePlan(ref channel, plan, column);
            Plans[column].Inner = inner;
            Plans[column].LiteralBytes = channel.Flag(plan.LiteralBytes > 0, Topic.Literals)
                ? (int)channel.Number(plan.LiteralBytes, Topic.Literals, 1)
                : 0;
            previous = isDefault ? 1 : 0;
        }
    }

    private Plan CodePlan<TSide>(ref Channel<TSide> channel, Plan plan, int column)
        where TSide : struct => new()
        {
            First = CodePredictor(ref channel, plan.First, column, 0),
            Second = CodePredictor(ref channel, plan.Second, column, 1),
            Base = CodePredictor(ref channel, plan.Base, column, 2),
            IsUniform = channel.Flag(plan.IsUniform, Topic.IsUniform),
            Dictionary = (DictionaryKind)Math.Min(
                channel.Tree((int)plan.Dictionary, 2, Topic.Dictionary), (int)DictionaryKind.ByRecency),
            Shares = channel.Flag(plan.Shares, Topic.Shares),
            Unit = channel.Number(plan.Unit - 1, Topic.Unit) + 1,
            Depth = Math.Min(channel.Tree(plan.Depth, 3, Topic.Depth), Numbers.LengthBits),
            Floor = channel.Tree(plan.Floor, Numbers.LengthBits, Topic.Floor),
        };

    private Predictor CodePredictor<TSide>(ref Channel<TSide> channel, Predictor predictor, int column, int role)
        where TSide : struct
    {
        Rule rule = (Rule)channel.Tree((int)predictor.Rule, 3, Topic.Rule, role);
        return rule switch
        {
            Rule.None => default,
            Rule.Season => new(rule, (int)channel.Number(predictor.Source, Topic.Period) & Predictor.MaxPeriod),
            Rule.Follow => new(
                rule,
                CodeColumn(ref channel, predictor.Source, column, (int)rule),
                channel.Tree(predictor.Shift + Predictor.MaxShift, 4, Topic.Shift) - Predictor.MaxShift),
            < Rule.Follow => new(rule, CodeColumn(ref channel, predictor.Source, column, (int)rule)),
            _ => throw Failure.Corrupt("a column has an unknown rule"),
        };
    }

    /// <summary>Codes 0 for the column itself, 1 for that of the lines, then 1 before, 1 after, 2 before and so on.</summary>
    private int CodeColumn<TSide>(ref Channel<TSide> channel, int source, int column, int use)
        where TSide : struct
    {
        long code = source == column ? 0
            : source == Segment.LineColumn ? 1
            : (2 * Math.Abs(source - column)) + (source > column ? 1 : 0);
        code = channel.Number(code, Topic.Source, use);
        long coded = code == 1 ? Segment.LineColumn : column + ((code & 1) == 0 ? -(code / 2) : code / 2);
        return coded >= 0 && coded < Plans.Length ? (int)coded : throw Failure.Corrupt("a plan names a missing column");
    }
}
