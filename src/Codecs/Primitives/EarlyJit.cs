using System.Reflection;
using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Primitives;

/// <summary>
/// Compiles the <see cref="Hot.Loop"/> methods of later stages on a spare core, while the caller's thread compiles and runs
/// the first stage. On one log in a new process, compiling takes twenty times as long as the work.
/// </summary>
internal sealed class EarlyJit(Func<Type[]> stages)
{
    private const BindingFlags Declared =
        BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;

    private int _isStarted;

    /// <summary>Only the first call counts. Nothing waits for it: a method that is not ready is compiled as usual.</summary>
    public void Start()
    {
        if (Environment.ProcessorCount > 1 && Interlocked.Exchange(ref _isStarted, 1) == 0)
        {
            _ = Task.Run(() => Array.ForEach(stages(), Compile));
        }
    }

    private static void Compile(Type stage)
    {
        RuntimeTypeHandle[] arguments = Array.ConvertAll(stage.GenericTypeArguments, argument => argument.TypeHandle);
        foreach (MethodInfo method in stage.GetMethods(Declared))
        {
            if (((MethodImplOptions)method.MethodImplementationFlags).HasFlag(Hot.Loop) && !method.IsGenericMethod)
            {
                RuntimeHelpers.PrepareMethod(method.MethodHandle, arguments);
            }
        }
    }
}
