namespace TextCompression.Codecs.Records;

/// <summary>Stands among the objects for a record that gave none, or for something that the user should know.</summary>
/// <param name="Line">Where it is.</param>
/// <param name="Message">Whole sentences.</param>
/// <param name="Error">Null for a warning.</param>
internal sealed record RecordProblem(long Line, string Message, CompressionError? Error = null)
{
    public static CompressionException Malformed(string message) => new(CompressionError.MalformedRecord, message);

    public override string ToString() => $"Line {Line}: {Message}";

    public CompressionException ToException() => new(Error.GetValueOrDefault(), ToString());
}
