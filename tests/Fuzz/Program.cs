using SharpFuzz;
using TextCompression.Fuzz;

switch (args)
{
    case ["list"]:
        Console.WriteLine(string.Join(Environment.NewLine, Target.All.Keys));
        return 0;
    case ["seed", string name, string golden, string folder]:
        Seed(Target.All[name](), golden, folder);
        return 0;
    case ["fuzz", string name]:
        Fuzz(new(Target.All[name]));
        return 0;
    case ["replay", string name, .. string[] files]:
        return Replay(Target.All[name](), files);
    default:
        Console.Error.WriteLine("Give list, seed <target> <golden> <folder>, fuzz <target>, or replay <target> <files>.");
        return 2;
}

static void Seed(Target target, string golden, string folder)
{
    Directory.CreateDirectory(folder);
    foreach (byte[] seed in GoldenFile.Load(golden).SelectMany(target.Seeds).Where(seed => seed.Length > 0))
    {
        File.WriteAllBytes(Path.Combine(folder, Convert.ToHexString(System.IO.Hashing.XxHash3.Hash(seed))), seed);
    }
}

// The inputs run in a child process, so that the fuzzer outlives an access violation or a hang.
static void Fuzz(Lazy<Target> target) => Fuzzer.OutOfProcess.Run(stream =>
{
    using MemoryStream input = new();
    stream.CopyTo(input);
    target.Value.Run(input.ToArray());
});

static int Replay(Target target, string[] files)
{
    int status = 0;
    foreach (string file in files)
    {
        try
        {
            target.Run(File.ReadAllBytes(file));
        }
        catch (Exception finding)
        {
            Console.WriteLine($"{file}: {finding}");
            status = 1;
        }
    }

    return status;
}
