using TextCompression.Binding;
using TextCompression.Codecs.Archives;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Formats.Standard;
using TextCompression.Files;

namespace TextCompression.Work;

/// <summary>What Convert-CompressedText does with a file: it asks, converts, reads back, and puts in place or replaces.</summary>
/// <param name="cmdlet">The command.</param>
/// <param name="destinations">The names.</param>
/// <param name="target">The format to write.</param>
/// <param name="reading">How to read sources.</param>
/// <param name="writing">How to write.</param>
internal sealed class FileConverter(
    InputCmdlet cmdlet, Destinations destinations, StandardFormat target, ReaderSettings reading, WriterSettings writing)
{
    private const int MostLossesShown = 10;

    private readonly ConversionPlanner _planner = new(destinations, target, reading);

    public bool RemovesSource { get; init; }

    public bool Force { get; init; }

    public required UnsavedTable UnsavedTable { get; init; }

    public Drafts<Conversion> Drafts => field ??= new(cmdlet, PlanDraft);

    public void Convert(string path)
    {
        ConversionPlan plan = _planner.Plan(path);
        if (!plan.HoldsTar && DestinationName.NoTar(destinations.File) is { } warning)
        {
            cmdlet.WriteWarning($"{path}: {warning}");
        }

        string action = plan.IsInPlace ? "Rewrite in place if that makes it smaller"
            : $"Convert to '{plan.Target}'{(RemovesSource ? " and remove" : "")}";
        if (!cmdlet.ShouldProcess(path, action))
        {
            return;
        }

        if (GivesUpSource(plan))
        {
            Refuse(
                FormatDetector.IsGuess(plan.Source, named: null, FormatCatalog.ForPath(path)),
                $"That it is {plan.Source.Name} data is only a guess, so it was left as it is. "
                    + $"If it is, let its name end with {plan.Source.Extension}.");
            UnsavedTable.Warn();
        }

        if (plan.IsInPlace)
        {
            Compact(path, plan);
        }
        else
        {
            WriteBeside(path, plan);
        }
    }

    private static ItemException WouldLose(Transfer transfer, string outcome)
    {
        string others = transfer.Losses.Count > 1 ? $" There are {transfer.Losses.Count - 1:N0} more such things." : "";
        return new("WouldLoseData", ErrorCategory.InvalidData, $"{outcome} {transfer.Losses[0]}{others}");
    }

    private bool GivesUpSource(ConversionPlan plan) => plan.IsInPlace || RemovesSource;

    private void WriteBeside(string path, ConversionPlan plan)
    {
        SourceFile source = new(path);
        using Removal? removal = RemovesSource ? new(source, Force) : null;
        using Conversion conversion = Take(path, source, plan);
        List<string> losses = conversion.Transfer.Losses;
        WarnOf(path, losses);
        if (RemovesSource && Force)
        {
            Contents.WarnOfLoss(
                cmdlet, conversion.Output, old => Drafts.Share(() => conversion.Transfer.IsHeldBy(old, cmdlet.Cancellation)));
        }

        conversion.Output.CarryTimeOver(cmdlet.WriteWarning);
        cmdlet.Cancellation.ThrowIfCancellationRequested();
        destinations.Commit(conversion.Output, losses.Count == 0 ? removal : null);
        Exception? obstacle = RemovesSource && losses.Count > 0
            ? WouldLose(conversion.Transfer, $"It was kept, since '{plan.Target}' does not hold all of it.")
            : removal?.Obstacle;
        if (obstacle is not null)
        {
            cmdlet.Report(path, obstacle);
        }

        cmdlet.WriteObject(new CompressedFile(conversion.Outcome(writing), path, plan.Target));
    }

    private void Compact(string path, ConversionPlan plan)
    {
        Rewrite rewrite = new(plan.Target, cmdlet.Cancellation);
        using Conversion conversion = Take(path, rewrite.Source, plan);
        (Outcome outcome, long before) = (conversion.Outcome(writing), rewrite.Source.Length);
        if (conversion.Transfer.Losses.Count > 0)
        {
            throw WouldLose(conversion.Transfer, "It was left as it is, since its new form would not hold all of it.");
        }

        if (conversion.CompressedBytes < before)
        {
            rewrite.Commit(conversion.Output, canJoin: target.CanJoin && !plan.MakesArchive, cmdlet.WriteWarning);
            cmdlet.WriteVerbose($"{path}: It had {before:N0} bytes, and was rewritten in {conversion.CompressedBytes:N0}.");
        }
        else
        {
            cmdlet.WriteVerbose($"{path}: Rewriting would not make it smaller, so it was left as it is.");
            outcome = outcome with { Method = target.Name, CompressedBytes = before };
        }

        cmdlet.WriteObject(new CompressedFile(outcome, path, path));
    }

    private void WarnOf(string path, List<string> losses)
    {
        foreach (string loss in losses.Take(MostLossesShown))
        {
            cmdlet.WriteWarning($"{path}: {loss}");
        }

        if (losses.Count > MostLossesShown)
        {
            cmdlet.WriteWarning($"{path}: {losses.Count - MostLossesShown:N0} more things are left out.");
        }
    }

    private Conversion Take(string path, SourceFile source, ConversionPlan plan) => Drafts.Take(path, plan.Target, () =>
    {
        using Stream input = cmdlet.Watch(Platform.Current.OpenRead(source.Path), path);
        return Make(source, plan, input, cmdlet.Cancellation);
    });

    private DraftPlan<Conversion>? PlanDraft(SourceFile source)
    {
        // Zstandard spreads a long file over threads of its own, which cannot be shared. Here it is not known which are long.
        if (target is ZstdFormat)
        {
            return null;
        }

        ConversionPlan plan = _planner.Plan(source.Path);
        return new(plan.Target, (input, stop) => Make(source, plan, input, stop));
    }

    /// <summary>
    /// Makes the whole output, not yet in its place, and reads it back if the source may go. Any thread may call it.
    /// </summary>
    private Conversion Make(SourceFile source, ConversionPlan plan, Stream input, CancellationToken stop)
    {
        ReaderSettings from = reading with { Cancellation = stop };
        WriterSettings to = writing with { Method = writing.Method with { Cancellation = stop } };
        EntryInfo soleEntry = new(ConversionPlanner.ContentName(source.Path)) { LastWriteUtc = source.Modified };
        Transfer transfer = plan.MakesArchive
            ? new ArchiveTransfer(from, to, target, soleEntry)
            : new StreamTransfer(from, to, cmdlet.GivenEncoding?.CodePage);
        destinations.MakeFolderFor(plan.Target);
        Conversion conversion = new(new(plan.Target, source), transfer);
        try
        {
            conversion.Write(new StartOfFile(input, source.Length), plan.Source);
            if (GivesUpSource(plan))
            {
                conversion.ReadBack(stop);
            }

            return conversion;
        }
        catch
        {
            conversion.Dispose();
            throw;
        }
    }
}
