namespace TextCompression.Codecs.Methods.Retired.Columns1;

/// <summary>What a segment says before its first line: its forms and the plans of its columns.</summary>
internal sealed record Header(Form[] Forms, Plan[] Plans)
{
    public static Header Read(ref Decisions decisions, Sizes sizes)
    {
        Header header = new(new Form[sizes.Forms], new Plan[sizes.Columns]);
        for (int form = Value.FirstNumberForm; form < sizes.Forms; form++)
        {
            header.Forms[form] = new((int)decisions.Number(Topic.Form.Context()) & Form.MaxBits);
        }

        for (int column = 0, previous = 0; column < sizes.Columns; column++)
        {
            bool isDefault = decisions.Flag(Topic.Default.Context(previous));
            bool isConstant = isDefault && decisions.Flag(Topic.Constant.Context(previous));
            int inner = decisions.Flag(Topic.Inner.Context()) ? header.ReadColumn(ref decisions, column, Rule.None) : 0;
            Plan plan = isDefault ? Plan.Default(column, isConstant) : header.ReadPlan(ref decisions, column);
            plan.Inner = inner;
            plan.Text = decisions.Flag(Topic.Text.Context()) ? (int)decisions.Number(Topic.Text.Context(1)) : 0;
            header.Plans[column] = plan;
            previous = (isDefault ? 1 : 0) + (isConstant ? 1 : 0);
        }

        return header;
    }

    private Plan ReadPlan(ref Decisions decisions, int column) => new()
    {
        FirstGuess = ReadFormula(ref decisions, column, role: 0),
        SecondGuess = ReadFormula(ref decisions, column, role: 1),
        Base = ReadFormula(ref decisions, column, role: 2),
        IsUniform = decisions.Flag(Topic.Uniform.Context()),
        Recall = (Recall)Math.Min(decisions.Tree(2, Topic.Recall.Context()), (int)Recall.ByDistance),
        Shares = decisions.Flag(Topic.Shares.Context()),
        Unit = decisions.Number(Topic.Unit.Context()) + 1,
        Depth = Math.Min(decisions.Tree(3, Topic.Depth.Context()), Decisions.LengthBits),
        Floor = decisions.Tree(Decisions.LengthBits, Topic.Floor.Context()),
    };

    private Formula ReadFormula(ref Decisions decisions, int column, int role)
    {
        Rule rule = (Rule)decisions.Tree(3, Topic.Rule.Context(role));
        return rule switch
        {
            Rule.None => default,
            Rule.Season => new(rule, (int)decisions.Number(Topic.Period.Context()) & Formula.MaxPeriod),
            Rule.Follow => new(
                rule, ReadColumn(ref decisions, column, rule), decisions.Tree(4, Topic.Shift.Context()) - Formula.ShiftBias),
            < Rule.Follow => new(rule, ReadColumn(ref decisions, column, rule)),
            _ => throw Failure.Corrupt("a column has an unknown rule"),
        };
    }

    /// <summary>Reads 0 for the column itself, 1 for that of the lines, then 1 before, 1 after, 2 before and so on.</summary>
    private int ReadColumn(ref Decisions decisions, int column, Rule rule)
    {
        long code = decisions.Number(Topic.Source.Context((int)rule));
        long source = code == 1 ? Column.OfLines : column + ((code & 1) == 0 ? -(code / 2) : code / 2);
        return source >= 0 && source < Plans.Length ? (int)source : throw Failure.Corrupt("a plan names a missing column");
    }
}
