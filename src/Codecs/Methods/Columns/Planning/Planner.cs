using TextCompression.Codecs.Methods.Columns.Parsing;
using TextCompression.Codecs.Methods.Columns.Values;

namespace TextCompression.Codecs.Methods.Columns.Planning;

/// <summary>Gives each column of a segment its plan.</summary>
internal static class Planner
{
    // A column with fewer values, or fewer changes, cannot pay for a plan of its own.
    private const int LeastValues = 24;
    private const int LeastChanges = 6;

    public static Plan[] Choose(Segment segment)
    {
        Form[] forms = [.. segment.Forms];
        using Survey survey = new(segment, forms);
        using Sample sample = new(segment, survey);
        Estimator? estimator = null;
        Plan[] plans = new Plan[segment.InnerColumns.Count];
        bool[] isSource = new bool[plans.Length];
        for (int column = 0; column < plans.Length; column++)
        {
            Survey.Facts facts = survey[column];
            if (survey.PositionsOf(column).Length < LeastValues || facts.Changes < LeastChanges)
            {
                plans[column] = Plan.Default(column);
                continue;
            }

            sample.Take(column);
            plans[column] = new() { Unit = Math.Max(1, facts.Unit), IsUniform = !facts.HasManyForms };
            (estimator ??= new(sample, forms)).Complete(plans[column], survey.Repeats, isSource);
        }

        for (int column = 0; column < plans.Length; column++)
        {
            plans[column].Shares |= isSource[column];
            plans[column].Inner = segment.InnerColumns[column];
            plans[column].LiteralBytes = segment.LiteralText.OwnLength(column);
        }

        return plans;
    }
}
