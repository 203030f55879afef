namespace TextCompression.Binding;

/// <summary>A cmdlet's job that gains from knowing which files come next.</summary>
internal interface IForecastTaker
{
    /// <summary>Whether it will make use of a forecast in this command.</summary>
    bool WantsForecast { get; }

    /// <summary>Names the files that are likely to have their turns, in that order, until the result is disposed.</summary>
    IDisposable Expect(List<string> files);
}
