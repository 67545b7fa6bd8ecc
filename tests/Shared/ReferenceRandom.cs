using System.Numerics;

namespace SsEa.Testing;

/// <summary>
/// The random stream, written plainly from <c>docs/randomness.md</c>. It shares no code with the product.
/// </summary>
internal static class ReferenceRandom
{
    private static readonly int[] Rotations = [13, 15, 26, 6, 17, 29, 16, 24];

    public static (uint First, uint Second) Threefry((uint, uint) key, (uint, uint) counter)
    {
        uint[] keys = [key.Item1, key.Item2, key.Item1 ^ key.Item2 ^ 0x1BD11BDA];
        uint x = counter.Item1 + keys[0],
            y = counter.Item2 + keys[1];
        for (uint round = 1; round <= 20; round++)
        {
            x += y;
            y = BitOperations.RotateLeft(y, Rotations[(round - 1) % 8]) ^ x;
            if (round % 4 == 0)
            {
                x += keys[round / 4 % 3];
                y += keys[((round / 4) + 1) % 3] + (round / 4);
            }
        }

        return (x, y);
    }

    public static (uint, uint) Key(ulong seed, int run, uint purpose, int generation) =>
        Threefry(Threefry(((uint)seed, (uint)(seed >> 32)), ((uint)run, purpose)), ((uint)generation, 0));

    /// <summary>Word 0, 1, 2, ... of a node: the two words of draw 0, then those of draw 1, and so on.</summary>
    public static uint Word((uint, uint) key, int node, int index)
    {
        var (first, second) = Threefry(key, ((uint)node, (uint)index / 2));
        return index % 2 == 0 ? first : second;
    }

    public static int Below(uint word, int bound) => (int)((long)word * bound / (1L << 32));
}
