using TextCompression.Golden;

switch (args)
{
    case ["add", string folder]:
        Add(GoldenFile.Load(folder));
        return 0;
    case ["check", string folder]:
        return Check(GoldenFile.Load(folder));
    default:
        Console.Error.WriteLine("Give 'add' or 'check', and the folder of the golden files.");
        return 2;
}

// Tables come first, since other files are made with them. A file that exists is never written again.
static void Add(IReadOnlyList<GoldenFile> files)
{
    foreach (GoldenFile file in files.Where(file => !File.Exists(file.FullPath)).OrderBy(file => file.Extension != ".tctable"))
    {
        Directory.CreateDirectory(Path.GetDirectoryName(file.FullPath)!);
        File.WriteAllBytes(file.FullPath, GoldenWriter.Make(file));
        Console.WriteLine($"Added {file.Name}");
    }
}

static int Check(IReadOnlyList<GoldenFile> files)
{
    Console.WriteLine($"Vector instructions are {(System.Numerics.Vector.IsHardwareAccelerated ? "on" : "off")}.");
    int failed = 0;
    foreach (GoldenFile file in files)
    {
        if (GoldenCheck.FindFault(file) is string fault)
        {
            Console.WriteLine($"{file.Name}: {fault}");
            failed++;
        }
    }

    Console.WriteLine($"{files.Count - failed} passed, {failed} failed");
    return failed == 0 ? 0 : 1;
}
