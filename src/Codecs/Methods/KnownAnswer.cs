using System.Globalization;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;

namespace TextCompression.Codecs.Methods;

/// <summary>
/// A model's proof that this process computes what every other does. A miscompiled model reads back its own output, so no round
/// trip shows the fault, and the data opens nowhere else.
/// </summary>
/// <param name="checksum">The CRC-32 of the packed samples, one after the other.</param>
/// <param name="samples">What the model packs.</param>
internal sealed class KnownAnswer(uint checksum, params Func<byte[]>[] samples)
{
    private readonly object _proving = new();
    private volatile bool _isProven;

    /// <summary>Lines of a few templates, with times, counters, hex ids, addresses and words that recur.</summary>
    public static byte[] Log()
    {
        string[] users = ["ada", "root", "www-data", "backup", "m\u00FCller"];
        StringBuilder text = new();
        uint noise = 1;
        for (int line = 0; line < 48; line++)
        {
            noise = (noise * 1664525) + 1013904223;
            text.Append("2026-03-01 23:5").Append(Digits(line / 6)).Append(':').Append(Digits(10 + (line % 6 * 9)));
            _ = line % 3 == 2
                ? text.Append(" WARN session ").Append(noise.ToString("x8", CultureInfo.InvariantCulture)).Append(" of ")
                : text.Append(" INFO request ").Append(Digits(990 + line)).Append(" from 10.0.0.").Append(Digits(noise >> 27));
            text.Append(" user=").Append(users[(noise >> 16) % users.Length]).Append('\n');
        }

        return Encoding.UTF8.GetBytes(text.ToString());
    }

    public static byte[] Prose() => Encoding.UTF8.GetBytes(
        "The ferry leaves the harbour at dawn, and the keeper of the light writes the weather in his book. When the wind turns "
        + "to the north the ferry waits in the harbour, and the keeper of the light writes that in his book too. \"Nobody reads "
        + "it,\" says the ferryman. \"Nobody has needed to,\" says the keeper, and he writes down what the ferryman said.\n");

    /// <summary>Throws unless the method gives the answer. Once it has, this costs nothing.</summary>
    public void Require(Method method)
    {
        if (_isProven)
        {
            return;
        }

        lock (_proving)
        {
            if (!_isProven && Answer(method) is var answer && answer != checksum)
            {
                throw new CompressionException(
                    CompressionError.SelfTestFailed,
                    $"{method.Name} packs its test sample to {answer:x8}, not {checksum:x8}, on "
                    + $"{RuntimeInformation.FrameworkDescription} for {RuntimeInformation.ProcessArchitecture}. Other machines "
                    + "could not read its output, so it writes none. Use -Method Zstd or another runtime, and report this.");
            }

            _isProven = true;
        }
    }

    private static string Digits(long number) => number.ToString(CultureInfo.InvariantCulture);

    private uint Answer(Method method)
    {
        using ByteBuffer packed = new();
        foreach (Func<byte[]> sample in samples)
        {
            method.Compress(sample(), packed, new());
        }

        return Crc32.HashToUInt32(packed.Span);
    }
}
