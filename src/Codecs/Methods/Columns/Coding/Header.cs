using TextCompression.Codecs.Methods.Columns.Parsing;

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
            Forms[form] = new((int)channel.Number(Forms[form].Bits, Topic.Form.Context()) & Form.MaxBits);
        }

        for (int column = 0, previous = 0; column < Plans.Length; column++)
        {
            Plan plan = Plans[column] ?? new();
            bool isUsual = channel.Flag(plan.IsUsual, Topic.Usual.Context(previous));
            bool isConstant = isUsual && channel.Flag(plan.IsConstant, Topic.Constant.Context(previous));
            int inner = channel.Flag(plan.Inner != 0, Topic.Inner.Context()) ? CodeColumn(ref channel, plan.Inner, column, 0) : 0;
            Plans[column] = isUsual ? Plan.Usual(column, isConstant) : CodePlan(ref channel, plan, column);
            Plans[column].Inner = inner;
            Plans[column].Text = channel.Flag(plan.Text > 0, Topic.Text.Context())
                ? (int)channel.Number(plan.Text, Topic.Text.Context(1))
                : 0;
            previous = (isUsual ? 1 : 0) + (isConstant ? 1 : 0);
        }
    }

    private Plan CodePlan<TSide>(ref Channel<TSide> channel, Plan plan, int column)
        where TSide : struct => new()
        {
            FirstGuess = CodePredictor(ref channel, plan.FirstGuess, column, 0),
            SecondGuess = CodePredictor(ref channel, plan.SecondGuess, column, 1),
            Base = CodePredictor(ref channel, plan.Base, column, 2),
            IsUniform = channel.Flag(plan.IsUniform, Topic.Uniform.Context()),
            Recall = (Recall)Math.Min(channel.Tree((int)plan.Recall, 2, Topic.Recall.Context()), (int)Recall.ByDistance),
            Shares = channel.Flag(plan.Shares, Topic.Shares.Context()),
            Unit = channel.Number(plan.Unit - 1, Topic.Unit.Context()) + 1,
            Depth = Math.Min(channel.Tree(plan.Depth, 3, Topic.Depth.Context()), Plan.MaxDepth),
            Floor = channel.Tree(plan.Floor, Plan.MaxDepth, Topic.Floor.Context()),
        };

    private Predictor CodePredictor<TSide>(ref Channel<TSide> channel, Predictor predictor, int column, int role)
        where TSide : struct
    {
        Rule rule = (Rule)channel.Tree((int)predictor.Rule, 3, Topic.Rule.Context(role));
        return rule switch
        {
            Rule.None => default,
            Rule.Season => new(rule, (int)channel.Number(predictor.Source, Topic.Period.Context()) & Predictor.MaxPeriod),
            Rule.Follow => new(
                rule,
                CodeColumn(ref channel, predictor.Source, column, (int)rule),
                channel.Tree(predictor.Shift + Predictor.MaxShift, 4, Topic.Shift.Context()) - Predictor.MaxShift),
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
        code = channel.Number(code, Topic.Source.Context(use));
        long coded = code == 1 ? Segment.LineColumn : column + ((code & 1) == 0 ? -(code / 2) : code / 2);
        return coded >= 0 && coded < Plans.Length ? (int)coded : throw Failure.Corrupt("a plan names a missing column");
    }
}
