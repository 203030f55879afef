namespace TextCompression.Binding;

/// <summary>A failure that the module itself finds, with the error id that scripts match on.</summary>
internal sealed class ItemException(string errorId, ErrorCategory category, string message) : Exception(message)
{
    public string ErrorId => errorId;

    public ErrorCategory Category => category;
}

/// <summary>The one place that turns exceptions into error records.</summary>
internal static class ErrorRecords
{
    /// <summary>
    /// Whether an exception comes from the data, the arguments or the system, and not from a bug or the pipeline.
    /// </summary>
    public static bool IsExpected(Exception failure) =>
        failure is CompressionException or ItemException or IOException or UnauthorizedAccessException or OutOfMemoryException;

    public static string IdOf(Exception failure) => Classify(failure).Id;

    /// <param name="failure">An expected exception.</param>
    /// <param name="item">The name to put before the cause; null for a bad argument, whose message names it.</param>
    public static ErrorRecord For(Exception failure, string? item)
    {
        (string id, ErrorCategory category) = Classify(failure);
        string cause = failure is OutOfMemoryException
            ? "There is not enough memory for it. Work from file to file, or lower -ThrottleLimit or -MaxBytes."
            : failure.Message;
        string message = item is null ? cause : $"{item}: {cause}";

        // The item goes into the exception itself, since that is all that a catch block or a remote caller may look at.
        Exception named = failure switch
        {
            CompressionException known => new CompressionException(known.Error, message, known.InnerException),
            UnauthorizedAccessException => new UnauthorizedAccessException(message, failure),
            _ when category == ErrorCategory.ObjectNotFound => new ItemNotFoundException(message),
            _ => new IOException(message, failure is ItemException ? null : failure),
        };
        return new(named, id, category, item);
    }

    private static (string Id, ErrorCategory Category) Classify(Exception failure) => failure switch
    {
        CompressionException known => (known.Error.ToString(), CategoryOf(known.Error)),
        ItemException item => (item.ErrorId, item.Category),
        FileNotFoundException or DirectoryNotFoundException => ("PathNotFound", ErrorCategory.ObjectNotFound),
        UnauthorizedAccessException => ("AccessDenied", ErrorCategory.PermissionDenied),
        OutOfMemoryException => (nameof(CompressionError.LimitExceeded), ErrorCategory.LimitsExceeded),
        _ => ("IOError", ErrorCategory.ResourceUnavailable),
    };

    private static ErrorCategory CategoryOf(CompressionError error) => error switch
    {
        CompressionError.LimitExceeded => ErrorCategory.LimitsExceeded,
        CompressionError.DestinationExists => ErrorCategory.ResourceExists,
        CompressionError.UnknownMethod or CompressionError.InvalidOption
            or CompressionError.CodeTableRequired or CompressionError.CodeTableMismatch => ErrorCategory.InvalidArgument,
        _ => ErrorCategory.InvalidData,
    };
}
