using System.Numerics;
using TextCompression.Codecs.Methods.Classic.Statistical.Prefix;

namespace TextCompression.Codecs.Methods.Classic.Statistical;

/// <summary>Writes each byte's frequency rank in one of the standard codes for whole numbers.</summary>
internal sealed class UniversalCode()
    : PrefixMethod(16, "UniversalCode", "Writes each byte's frequency rank in an Elias or Golomb code.")
{
    // The best divisor is about 0.7 of the mean rank, which is at most half of 256.
    private const int MaxDivisor = 128;

    /// <summary>A table stores these numbers.</summary>
    public enum Kind
    {
        Gamma = 0,
        Delta = 1,
        Omega = 2,
        Golomb = 3,
    }

    public static ChoiceOption<Kind> Code { get; } =
        new("Code", "The code for ranks; Golomb takes the divisor that suits the text. The default is Gamma.");

    public override IReadOnlyList<MethodOption> Options => [Code];

    public override void WriteTable(Census census, ByteBuffer destination, MethodSettings settings)
    {
        byte[] ranking = Ranking.Of(census.Weights, census.Text);
        Kind? given = settings.Options.Get(Code);
        Kind kind = given ?? Kind.Gamma;
        if (given is null)
        {
            settings.Inspection?.Chosen = OptionValues.None.With(Code, kind);
        }

        destination.Write((byte)(kind == Kind.Golomb ? (int)kind + BestDivisor(ranking, census.Weights) - 1 : (int)kind));
        Ranking.Write(ranking, destination);
    }

    public override ByteCode ReadTable(ref ByteReader reader)
    {
        Func<int, Codeword> codeOfRank = (Kind)reader.ReadByte() switch
        {
            Kind.Gamma => Gamma,
            Kind.Delta => Delta,
            Kind.Omega => rank => OmegaGroups(rank).Then(0, 1),
            < Kind.Golomb + MaxDivisor and Kind golomb => rank => Golomb(rank, golomb - Kind.Golomb + 1),
            _ => throw Failure.Corrupt("the table names no universal code"),
        };
        return new(Ranking.Assign(Ranking.Read(ref reader), codeOfRank));
    }

    private static Codeword Gamma(int rank) => new((uint)rank, GammaCode.Length(rank));

    private static Codeword Delta(int rank)
    {
        int bits = BitOperations.Log2((uint)rank);
        return Gamma(bits + 1).Then((uint)(rank - (1 << bits)), bits);
    }

    private static Codeword OmegaGroups(int number)
    {
        int bits = BitOperations.Log2((uint)number);
        return bits == 0 ? default : OmegaGroups(bits).Then((uint)number, bits + 1);
    }

    private static Codeword Golomb(int rank, int divisor)
    {
        int quotient = Math.DivRem(rank - 1, divisor, out int remainder);
        int bits = BitOperations.Log2((uint)divisor), shortOnes = (2 << bits) - divisor;
        return remainder < shortOnes
            ? Codeword.Unary(quotient).Then((uint)remainder, bits)
            : Codeword.Unary(quotient).Then((uint)(remainder + shortOnes), bits + 1);
    }

    private static int BestDivisor(byte[] ranking, int[] weights)
    {
        (long Bits, int Divisor) best = (long.MaxValue, 0);
        for (int divisor = 1; divisor <= Math.Min(ranking.Length, MaxDivisor); divisor++)
        {
            long bits = Ranking.Cost(ranking, weights, rank => Golomb(rank, divisor).Length);
            best = bits < best.Bits ? (bits, divisor) : best;
        }

        return best.Divisor;
    }
}
