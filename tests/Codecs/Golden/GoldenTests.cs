using System.Diagnostics;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Formats.Tcz;
using TextCompression.Golden;

namespace TextCompression.Tests.Golden;

/// <summary>What was once stored still opens, and nothing that can be stored lacks a golden file.</summary>
public class GoldenTests
{
    private static readonly string Folder = GoldenFiles.Folder;
    private static readonly IReadOnlyList<GoldenFile> Files = GoldenFiles.All;

    public static TheoryData<string> Groups => [.. Files.Select(file => file.Name.Split('/')[0]).Distinct()];

    private static IEnumerable<GoldenFile> Sound => Files.Where(file => file.Error is null);

    private static IEnumerable<BlockHeader> Headers =>
        Sound.Where(file => file.Extension == ".tcz").SelectMany(GoldenCheck.Blocks).Select(block => block.Header);

    [Theory]
    [MemberData(nameof(Groups))]
    public void Files_hold_on_the_tuned_and_the_portable_paths(string folder)
    {
        string[] faults =
        [
            .. from file in Files
               where file.Name.StartsWith(folder + "/", StringComparison.Ordinal)
               from portable in new[] { false, true }
               let fault = GoldenCheck.FindFault(file, portable)
               where fault is not null
               select $"{file.Name}{(portable ? " (portable)" : "")}: {fault}",
        ];
        Assert.True(faults.Length == 0, string.Join('\n', faults));
    }

    [Theory]
    [InlineData("DOTNET_EnableHWIntrinsic", "Vector instructions are off.\n")]
    [InlineData("DOTNET_EnableAVX2", "")]
    public async Task Files_hold_in_a_process_without_some_CPU_intrinsics(string variable, string effect)
    {
        // A build for Wine is self-contained, and has no dotnet.exe.
        string tool = typeof(GoldenFile).Assembly.Location;
        bool isSelfContained = File.Exists(Path.Combine(AppContext.BaseDirectory, "coreclr.dll"));
        string[] command = isSelfContained ? [Path.ChangeExtension(tool, "exe")] : ["dotnet", tool];
        using Process process = Process.Start(new ProcessStartInfo(command[0], [.. command[1..], "check", Folder])
        {
            Environment = { [variable] = "0" },
            RedirectStandardOutput = true,
        });
        string report = await process.StandardOutput.ReadToEndAsync(TestContext.Current.CancellationToken);
        string expected = $"{effect}{Files.Count} passed, 0 failed\n";
        Assert.True(report.ReplaceLineEndings("\n").EndsWith(expected, StringComparison.Ordinal), report);
    }

    [Fact]
    public void Every_file_is_listed() => Assert.Empty(Directory.GetDirectories(Folder)
        .Where(folder => Path.GetFileName(folder) != "Texts")
        .SelectMany(Directory.GetFiles)
        .Except(Files.Select(file => Path.GetFullPath(file.FullPath))));

    [Fact]
    public void Every_method_has_a_file() => Assert.Empty(MethodCatalog.All
        .Concat(MethodCatalog.Retired)
        .Except(Headers.SelectMany(header => header.Stages).Select(stage => stage.Method))
        .Select(method => method.Name));

    [Fact]
    public void Every_file_has_the_version_of_its_row()
    {
        Assert.All(
            Sound.Where(file => file.Extension == ".tcz"),
            file => Assert.Equal(
                file.Version, GoldenCheck.Blocks(file).Max(block => (int?)block.Header.Version) ?? file.Version));
        Assert.All(
            Sound.Where(file => file is { Extension: ".records", Table: null, Chain.Single: not Auto }),
            file => Assert.Equal(
                file.Version == FormatVersions.Second,
                File.ReadLines(file.FullPath).Any(line => Convert.FromBase64String(line)[0] == RecordCodec.SecondVersionMark)));
    }

    [Fact]
    public void Every_option_has_a_file_and_so_has_each_of_its_choices()
    {
        IEnumerable<string> covered =
            from file in Sound
            from option in file.Options
            from value in new[] { "", MethodOption.Show(option.Value) }
            select $"{file.Chain.Name} {option.Key} {value}";
        IEnumerable<string> declared =
            from method in MethodCatalog.All
            from option in method.Options
            from value in Choices(option)
            select $"{method.Name} {option.Name} {value}";
        Assert.Empty(declared.Except(covered));
    }

    [Theory]
    [InlineData(".tcz")]
    [InlineData(".records")]
    public void Every_kind_of_table_has_a_file(string extension)
    {
        CodeTable[] tables = [.. Sound.Where(file => file.Extension == extension).Select(file => file.Table).OfType<CodeTable>()];
        Assert.Empty(BuiltInTable.All.Select(table => table.Id).Except(tables.Select(table => table.Id)));
        Assert.Empty(MethodCatalog.All
            .Where(method => method is ITrainable)
            .Except(tables.Where(table => table.Id >= CodeTable.FirstTrainedId).Select(table => table.Method))
            .Select(method => method.Name));
    }

    [Fact]
    public void Every_file_of_records_holds_one_that_is_not_just_stored() => Assert.All(
        Files.Where(file => file.Extension == ".records"),
        file => Assert.Contains(
            File.ReadLines(file.FullPath), line => Convert.FromBase64String(line)[0] != RecordCodec.StoredMark));

    [Fact]
    public void Every_built_in_table_is_pinned_by_its_digest() => Assert.Empty(BuiltInTable.All
        .Select(table => table.Id)
        .Except(Files.Where(file => file.Extension == ".sha256").Select(file => file.Table.Id)));

    [Fact]
    public void Every_format_has_a_file() => Assert.Empty(FormatCatalog.All
        .Except(Sound.Select(file => FormatCatalog.ForPath(file.Name)))
        .Select(format => format.Name));

    [Fact]
    public void Every_content_value_and_flag_of_a_block_has_a_file()
    {
        const int FlagsOffset = 5;
        int[] flags = [.. Sound.Where(file => file.Extension == ".tcz").Select(file => file.Bytes[FlagsOffset])];
        Assert.Empty(Enumerable.Range(0, 16).Except(flags.Select(value => value & 15)));
        Assert.Equal(0x7F, flags.Aggregate((all, value) => all | value));
    }

    private static string[] Choices(MethodOption option) => option switch
    {
        SwitchOption => ["True", "False"],
        _ when option.GetType().GenericTypeArguments is [Type choice] => Enum.GetNames(choice),
        _ => [""],
    };
}
