namespace TextCompression.Codecs.Lines;

/// <summary>One thing that a reading has to tell: a warning or a failure, or in a derived kind what it has found.</summary>
/// <param name="Entry">The entry of an archive that it is about.</param>
internal record TextReport(string? Entry)
{
    public string? Warning { get; init; }

    public Exception? Failure { get; init; }

    /// <summary>Whether it only shows that the reading has moved on.</summary>
    public virtual bool IsEmpty => false;
}

/// <summary>A query that turns texts into reports, any number of them at once.</summary>
internal interface ITextReporter
{
    /// <summary>Whether it may leave most blocks of an indexed file undecoded.</summary>
    bool SkipsBlocks { get; }

    /// <summary>A fault is thrown after the reports before it.</summary>
    IEnumerable<TextReport> Reports(TextSource text);
}
