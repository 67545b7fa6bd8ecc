namespace SsEa.Randomness;

/// <summary>A stream read from start to end, for work that is sequential by nature, such as building a graph.</summary>
internal sealed class RandomSequence(RandomStream stream)
{
    private long _drawn;

    /// <summary>One of 0 to <paramref name="bound"/> − 1.</summary>
    public int Below(int bound) => (int)Math.BigMul(Next(), (ulong)bound, out _);

    /// <summary>A number from 0 up to but excluding 1.</summary>
    public double Fraction() => Variates.FineFraction(Next());

    public void Shuffle<T>(Span<T> items)
    {
        for (int last = items.Length - 1; last > 0; last--)
        {
            int other = Below(last + 1);
            (items[last], items[other]) = (items[other], items[last]);
        }
    }

    private ulong Next()
    {
        long position = _drawn++;
        return stream.Draw((int)position, (int)(position >> 32));
    }
}
