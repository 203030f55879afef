using TextCompression.Codecs.Formats;

namespace TextCompression.Files;

/// <summary>Names compressed output and puts it in place: as a new file, under a stamped name, or appended.</summary>
internal sealed class CompressedDestinations(
    Cmdlet cmdlet, Destinations destinations, WriterSettings settings, bool append, bool timestamp)
{
    private readonly string _extension = FormatCatalog.For(settings.Chain).Extension;

    /// <summary>Whether it warns of an append that goes on in the middle of a line.</summary>
    public bool WarnsOfOpenLine { get; init; } = true;

    public bool Appends => append;

    /// <summary>Whether a name that is taken gives way to another.</summary>
    public bool Stamps => timestamp;

    private Appender? Appender =>
        append ? field ??= new(settings) { WarnOfOpenLine = WarnsOfOpenLine ? cmdlet.WriteWarning : null } : null;

    public Target For(SourceFile source)
    {
        string name = Path.GetFileName(source.Path) + _extension;
        IEnumerable<string>? stamped = timestamp ? destinations.StampedFor(source, name) : null;
        return new(stamped?.First() ?? destinations.For(source.Path, name), stamped);
    }

    /// <inheritdoc cref="Destinations.MakeFolderFor"/>
    public void MakeFolderFor(string target) => destinations.MakeFolderFor(target);

    public Target ForNameless() => new(destinations.ForNameless());

    /// <summary>The encoding that text must have to be added there; null where it is free.</summary>
    public RecordedEncoding? EncodingAt(Target target, int? givenCodePage) => Appender?.EncodingFor(target.Path, givenCodePage);

    /// <returns>Where it went.</returns>
    public string Place(OutputFile output, Target target, int? codePage, Removal? removal = null)
    {
        if (Appender is null || !File.Exists(output.Path))
        {
            output.CarryTimeOver(cmdlet.WriteWarning);
        }

        if (Appender is null)
        {
            return destinations.Commit(output, removal, target.OtherNames);
        }

        Appender.Commit(output, codePage, removal);
        return output.Path;
    }
}

/// <summary>Where an output is meant to go, and the names to fall back on should that one be taken meanwhile.</summary>
internal sealed record Target(string Path, IEnumerable<string>? OtherNames = null);
