using System.Numerics;
using CsCheck;
using SsEa.Randomness;
using SsEa.Vectors;

namespace SsEa.Core.Tests.Randomness;

public class RandomStreamTests
{
    private const int Sample = 20_000;

    /// <summary>The known answers that Random123 publishes for Threefry-2x32 with 20 rounds.</summary>
    [Theory]
    [InlineData(0, 0, 0x99ba4efe_6b200159)]
    [InlineData(ulong.MaxValue, ulong.MaxValue, 0xbb002be7_1cb996fc)]
    [InlineData(0x03707344_13198a2e, 0x85a308d3_243f6a88, 0x483df7a0_c4923a9c)]
    public void The_cipher_is_Threefry(ulong key, ulong counter, ulong expected) =>
        Assert.Equal(expected, Threefry.Scramble(key, counter));

    [Fact]
    public void Many_draws_at_once_equal_single_draws_and_the_documented_stream() =>
        Gen.Select(Gen.ULong, Gen.Int.NonNegative, Gen.Int[0, 5000], Gen.Int.NonNegative.Array[1, 100])
            .Check(50, each =>
            {
                var (seed, run, generation, nodes) = each;
                var (stream, key) = (
                    new RandomStream(seed, run, Purpose.Breeding, generation),
                    ReferenceRandom.Key(seed, run, 3, generation)
                );
                Column<int> firsts = new(nodes.Length),
                    seconds = new(nodes.Length);

                stream.Draw(new Column<int>(nodes), 7, nodes.Length, firsts, seconds);

                Assert.Equal(nodes.Select(node => (int)ReferenceRandom.Word(key, node, 14)), firsts.Span.ToArray());
                Assert.Equal(nodes.Select(node => (int)ReferenceRandom.Word(key, node, 15)), seconds.Span.ToArray());
                Assert.Equal(nodes.Select(node => (int)stream.Draw(node, 7)), firsts.Span.ToArray());
            });

    [Theory]
    [InlineData(1, 0, 0, 0, 0, 0)]
    [InlineData(0, 1, 0, 0, 0, 0)]
    [InlineData(0, 0, 1, 0, 0, 0)]
    [InlineData(0, 0, 0, 1, 0, 0)]
    [InlineData(0, 0, 0, 0, 1, 0)]
    [InlineData(0, 0, 0, 0, 0, 1)]
    [InlineData(1, -1, 0, 0, 0, 0)]
    [InlineData(0, 1, 0, -1, 0, 0)]
    [InlineData(0, 0, 0, 1, -1, 0)]
    [InlineData(0, 0, 0, 0, 1, -1)]
    public void Draws_that_differ_by_a_step_in_any_coordinate_are_uncorrelated(
        int seed,
        int run,
        int purpose,
        int generation,
        int node,
        int number
    )
    {
        RandomStream here = new(1, 1, Purpose.FirstGenomes, 1),
            there = new((ulong)(1 + seed), 1 + run, Purpose.FirstGenomes + purpose, 1 + generation);
        ulong[] left = [.. Enumerable.Range(1, Sample).Select(each => here.Draw(each, 1))];
        ulong[] right = [.. Enumerable.Range(1, Sample).Select(each => there.Draw(each + node, 1 + number))];

        Sampling.AssertUncorrelated(
            Array.ConvertAll(left, draw => (double)(uint)draw),
            Array.ConvertAll(right, draw => (double)(uint)draw)
        );
        Sampling.AssertUncorrelated(
            Array.ConvertAll(left, draw => (double)draw),
            Array.ConvertAll(right, draw => (double)draw)
        );
        Sampling.AssertMean(32, left.Zip(right, (a, b) => (double)BitOperations.PopCount(a ^ b)));
    }

    [Fact]
    public void The_two_words_of_a_draw_are_uniform_and_independent()
    {
        var stream = new RandomStream(1, 0, Purpose.Breeding, 1);
        int[] counts = new int[16 * 16];
        foreach (ulong draw in Enumerable.Range(0, 10 * Sample).Select(node => stream.Draw(node, 0)))
        {
            counts[(16 * RandomStream.Below((int)draw, 16)) + RandomStream.Below((int)(draw >> 32), 16)]++;
        }

        Sampling.AssertFrequencies([.. counts.Select(_ => 1.0 / counts.Length)], counts);
    }

    [Fact]
    public void No_run_of_one_seed_is_a_run_of_another()
    {
        var settings = Results.Settings("small-world:n=20,r=0.5", "onemax:b=64") with { Generations = 1 };
        var digests =
            from seed in Enumerable.Range(0, 12)
            from run in Enumerable.Range(0, 12)
            select Lockstep.Run(settings with { Seed = (ulong)seed }, run: run).Digest;

        Assert.Equal(144, digests.Distinct().Count());
    }

    [Fact]
    public void Portable_logarithms_and_powers_agree_with_the_systems() =>
        Gen.Select(Gen.Double[-36, 20], Gen.Double[-20, 0])
            .Check(2000, each =>
            {
                var (x, power) = (Math.Exp(each.Item1), each.Item2);
                Assert.Equal(Math.Log(x), PortableMath.Log(x), 5e-16 * Math.Abs(Math.Log(x)));
                Assert.Equal(1, PortableMath.Pow(1 + x, power) / Math.Pow(1 + x, power), 2e-13);
                double p = x / (2 + x),
                    series = -(p + (p * p / 2) + (p * p * p / 3));
                Assert.Equal(1, PortableMath.LogOneMinus(p) / (p < 1e-4 ? series : Math.Log(1 - p)), 1e-11);
            });
}
