using TextCompression.Codecs.Methods;
using TextCompression.Files;

namespace TextCompression.Work;

/// <summary>
/// Loads and links the code of a first call on an idle core, while PowerShell is still importing the module and binding that
/// call. The loader finds it by name. It reads and writes no file.
/// </summary>
internal static class WarmUp
{
    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
        {
            new Thread(Run) { IsBackground = true, Name = "TextCompression warm-up" }.Start();
        }
    }

    private static void Run()
    {
        try
        {
            _ = TextCompressor.Compress(KnownAnswer.Log(), "Columns");
            _ = Platform.Current.Identity(typeof(WarmUp).Assembly.Location);
        }
        catch (Exception)
        {
            // From this thread it would end the process. A command that needs the same code meets the fault, and reports it.
        }
    }
}
