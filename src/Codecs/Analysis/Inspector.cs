using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Formats.Tcz;
using TextCompression.Codecs.Methods;

namespace TextCompression.Codecs.Analysis;

/// <summary>A token with the bytes that it stands for, placed in the whole input of the traced method.</summary>
internal readonly record struct TracedToken(long Offset, byte[] Bytes, string Token, string? Code);

/// <summary>Compresses for the sake of what a method reports on the way.</summary>
internal static class Inspector
{
    /// <summary>The chain up to its last method that has a code table, or null if none has.</summary>
    public static MethodChain? ThroughLastTable(MethodChain chain, CodeTable? trained) =>
        ThroughLast(chain, method => method.HasCodeTable || method == trained?.Method);

    public static MethodChain? ThroughLastTrace(MethodChain chain) => ThroughLast(chain, method => method.HasTrace);

    /// <summary>The table of the chain's last method, for the input taken as one block.</summary>
    public static List<CodeEntry> Table(ReadOnlySpan<byte> input, MethodChain chain, MethodSettings settings)
    {
        Inspection inspection = new() { Table = [] };
        chain.Compress(input, settings with { Inspection = inspection }).Dispose();
        return inspection.Table;
    }

    /// <summary>The tokens of the chain's last method, block by block as a .tcz would hold them.</summary>
    public static void Trace(Stream input, WriterSettings settings, Action<TracedToken> emit)
    {
        Method[] methods = [.. settings.Chain.Methods];
        long offset = 0;
        ForEachBlock(input, settings, block =>
        {
            using PackedBlock? before = methods.Length > 1
                ? new MethodChain([.. methods.Take(methods.Length - 1)]).Compress(block.Span, settings.Method)
                : null;
            ByteBuffer traced = before?.Payload ?? block;
            Inspection inspection = new()
            {
                Trace = token => emit(
                    new(offset + token.Offset, traced.Span.Slice(token.Offset, token.Length).ToArray(), token.Token, token.Code)),
            };
            PackedBlock.Of(methods[^1], traced.Span, settings.Method with { Inspection = inspection }).Dispose();
            offset += traced.Length;
        });
    }

    public static void ForEachBlock(Stream input, WriterSettings settings, Action<ByteBuffer> visit)
    {
        using SourceBuffer source = new(input);
        using BlockCutter cutter = new(settings);
        for (ReadOnlySpan<byte> data; !(data = source.Peek()).IsEmpty;)
        {
            source.Skip(data.Length);
            while (cutter.Add(ref data) is { } block)
            {
                using (block)
                {
                    visit(block);
                }
            }
        }

        using ByteBuffer last = cutter.TakeLast();
        visit(last);
    }

    private static MethodChain? ThroughLast(MethodChain chain, Func<Method, bool> wanted)
    {
        Method[] methods = [.. chain.Methods.Reverse().SkipWhile(method => !wanted(method)).Reverse()];
        return methods.Length > 0 ? new(methods) : null;
    }
}
