using System.Reflection;
using System.Runtime;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using System.Runtime.Loader;

if (args is not [string nativeFolder, string checkerPath, string goldenFolder])
{
    Console.Error.WriteLine("Give the folder of native code, the golden files' checker, and the folder of the golden files.");
    return 2;
}

AssemblyLoadContext context = AssemblyLoadContext.Default;
string[] folders = [Path.GetFullPath(nativeFolder), Path.GetDirectoryName(Path.GetFullPath(checkerPath))!];
context.Resolving += (_, name) =>
    folders.Select(folder => Path.Combine(folder, name.Name + ".dll")).FirstOrDefault(File.Exists) is { } path
        ? context.LoadFromAssemblyPath(path)
        : null;

MethodInfo[] hotLoops = [.. context.LoadFromAssemblyName(new("TextCompression.Codecs")).GetTypes().SelectMany(HotLoopsOf)];
MethodInfo[] compiledHere = Array.FindAll(hotLoops, NeedsCompiling);
Console.WriteLine($"{hotLoops.Length - compiledHere.Length} of {hotLoops.Length} hot loops are precompiled.");
foreach (MethodInfo method in compiledHere)
{
    Console.WriteLine($"  not {method.DeclaringType}.{method.Name}");
}

// The runtime refuses single methods where its own code differs from what was inlined, and all of them without AVX2.
bool suitsProcessor = RuntimeInformation.ProcessArchitecture != Architecture.X64 || Avx2.IsSupported;
if (suitsProcessor && compiledHere.Length >= hotLoops.Length / 4)
{
    return 1;
}

string[] check = ["check", goldenFolder];
return (int)context.LoadFromAssemblyPath(Path.GetFullPath(checkerPath)).EntryPoint!.Invoke(null, [check])!;

static IEnumerable<MethodInfo> HotLoopsOf(Type type) => type.GetTypeInfo().DeclaredMethods
    .Where(method => method.MethodImplementationFlags.HasFlag(MethodImplAttributes.AggressiveOptimization))
    .Where(method => !method.ContainsGenericParameters);

static bool NeedsCompiling(MethodInfo method)
{
    long before = JitInfo.GetCompiledMethodCount(currentThread: true);
    RuntimeHelpers.PrepareMethod(method.MethodHandle);
    return JitInfo.GetCompiledMethodCount(currentThread: true) > before;
}
