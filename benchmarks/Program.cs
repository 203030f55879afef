using TextCompression.Benchmarks.Library;
using TextCompression.Benchmarks.Papers;

// build/Bench.ps1 starts this once for each step, so that no group inherits another's heap or compiled code.
if (args is not [string step, string root, string corpus, string quick, .. string[] rest])
{
    Console.Error.WriteLine("Run the benchmark with: build.ps1 Bench -Corpus <folder>");
    return 2;
}

Session session = new(step, new(root, corpus, bool.Parse(quick)));
switch (step)
{
    case "Publish":
        return Publisher.Publish(session.Inputs, rest) ? 0 : 1;
    case ScalingGroup.ProbeStep:
        ScalingGroup.Probe(session, method: rest[0], shape: rest[1]);
        return 0;
}

Action<Session> group = step switch
{
    "Huffman" => HuffmanGroup.Run,
    "Classic" => ClassicGroup.Run,
    "Scaling" => ScalingGroup.Run,
    "Sizes" => SizesGroup.Run,
    "Records" => RecordsGroup.Run,
    "Papers" => PapersGroup.Run,
    _ => throw new ArgumentException($"There is no group '{step}'."),
};
group(session);
session.Save();
return 0;
