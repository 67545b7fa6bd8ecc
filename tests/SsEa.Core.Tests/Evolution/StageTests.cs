using System.Numerics;
using CsCheck;
using SsEa.Evolution;
using SsEa.Problems;
using SsEa.Problems.Genomes;
using SsEa.Randomness;
using SsEa.Vectors;

namespace SsEa.Core.Tests.Evolution;

/// <summary>The parts of the vector step, each against the plain form that it stands for.</summary>
public class StageTests
{
    private static readonly Gen<double> AnyScore = Gen.OneOf(
            Gen.Double[-1e6, 1e6],
            Gen.Int[-50, 50].Select(whole => (double)whole),
            Gen.Int[0, 500]
                .Select(steps => BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(3.5) + steps)),
            Gen.OneOfConst(double.NegativeInfinity, 1e300, -1e300, double.Epsilon)
        )
        .Select(score => score + 0.0);

    private static readonly Gen<int> AnyWord = Gen.OneOf(
        Gen.Int.Uniform,
        Gen.OneOfConst(0, -1, int.MinValue, int.MaxValue)
    );

    [Fact]
    public void A_batch_gets_the_fitnesses_that_its_genomes_get_one_by_one()
    {
        var specs = Gen.OneOf(
            Gen.Int[1, 300].Select(bits => $"onemax:b={bits}"),
            Gen.Int[1, 200].Select(bits => $"leadingones:b={bits}"),
            Gen.Int[1, 70].Select(blocks => $"mmdp:L={blocks}"),
            Gen.Select(Gen.Int[1, 70], Gen.Int[1, 14], (blocks, size) => $"trap:L={blocks},b={size}"),
            Gen.Select(Gen.Int[1, 40], Gen.OneOf(Gen.Int[1, 8], Gen.Int[9, 140]), (peaks, bits) =>
                $"p-peaks:P={peaks},b={bits}"
            )
        );
        Gen.Select(specs, Gen.Int[0, 1000])
            .Check(400, each =>
            {
                var problem = (IBatchProblem)Problem.Parse(each.Item1);
                var random = new Random(each.Item2);
                ulong[][] genomes =
                [
                    .. Enumerable.Range(0, 60).Select(flips => NearTheOptimum(problem, flips * flips / 12, random)),
                ];
                double[] fitness = new double[genomes.Length];

                problem.EvaluateAll([.. genomes.SelectMany(genome => genome)], fitness);

                Assert.Equal(genomes.Select(genome => problem.Evaluate(genome)), fitness);
            });
    }

    [Fact]
    public void The_gain_of_every_inversion_is_the_change_in_the_tours_length()
    {
        using var scratch = new Scratch();
        foreach (int cities in (int[])[3, 4, 7, 1501])
        {
            var places = Enumerable.Range(1, cities).Select(city => $"{city} {city * city % 1009} {city * 77 % 233}\n");
            string file = scratch.Write(
                $"{cities}.tsp",
                $"DIMENSION: {cities}\nEDGE_WEIGHT_TYPE: ATT\nNODE_COORD_SECTION\n{string.Concat(places)}"
            );
            var problem = (IInversionProblem)Problem.Parse($"tsp:file={file}");
            int[] tour = [.. Enumerable.Range(0, cities)];
            new Random(1).Shuffle(tour);
            int[] ends = [.. Enumerable.Range(0, cities).Where(place => place < 4 || place >= cities - 3)];

            Assert.All(from first in ends from last in ends where first < last select (first, last), each =>
            {
                int[] inverted = [.. tour];
                inverted.AsSpan(each.first..(each.last + 1)).Reverse();
                Assert.Equal(
                    problem.Evaluate(inverted) - problem.Evaluate(tour),
                    problem.GainOfInversion(tour, each.first, each.last)
                );
            });
        }
    }

    [Fact]
    public void The_radix_sort_orders_any_values() =>
        AnyScore
            .Array[0, 700]
            .Check(200, values =>
            {
                int[] indices = [.. Enumerable.Range(0, values.Length)];
                var column = new Column<double>(values);

                new RadixSort().Sort(indices, column);

                Assert.Equal(values.Order(), indices.Select(index => column[index]));
                Assert.Equal(Enumerable.Range(0, values.Length), indices.Order());
            });

    [Fact]
    public void A_scale_reports_each_generations_fitnesses_and_keeps_those_of_ghosts() =>
        Gen.Select(AnyScore.Array[1, 300].Array[12], AnyScore)
            .Check(60, each =>
            {
                var scale = new RealScale();
                Individual[] ghosts = [new(0, scale.LevelOf(each.Item2))];
                foreach (double[] generation in each.Item1)
                {
                    var cells = new Column<Individual>([
                        .. generation.Select(score => new Individual(0, scale.LevelOf(score))),
                    ]);
                    scale.Counts.Span.Clear();
                    scale.Add(cells, cells.Length);

                    var (values, counts) = scale.Report(ghosts);

                    Assert.Equal(
                        generation
                            .CountBy(score => score)
                            .OrderBy(count => count.Key)
                            .Select(count => (count.Key, count.Value)),
                        values.Zip(counts)
                    );
                    Assert.Equal(generation, cells.Span.ToArray().Select(cell => scale.ValueOf(cell.Level)));
                    Assert.Equal(ghosts[0].Level, scale.LevelOf(each.Item2));
                }
            });

    [Fact]
    public void A_scale_does_not_grow_with_the_fitnesses_that_have_died_out()
    {
        var scale = new RealScale();
        for (int generation = 0; generation < 300; generation++)
        {
            var cells = new Column<Individual>([
                .. Enumerable.Range(100 * generation, 100).Select(score => new Individual(0, scale.LevelOf(score))),
            ]);
            scale.Counts.Span.Clear();
            scale.Add(cells, cells.Length);
            scale.Report([]);
        }

        Assert.InRange(scale.Values.Length, 200, 512);
    }

    [Fact]
    public void Every_lane_of_a_variate_has_the_bits_of_the_plain_one() =>
        Gen.Select(
                AnyWord,
                AnyWord,
                Gen.OneOf(Gen.Double[0, 1], Gen.OneOfConst(0, 0.5, 1, 1e-12, 1 - 1e-12)),
                Gen.Int[2, 1000]
            )
            .Check(3000, each =>
            {
                var (first, second, probability, bound) = each;
                var (one, other) = Variates.TwoOf(new Vector<int>(bound), new(first), new(second));

                Assert.Equal(
                    new Vector<double>(Variates.Normal(first, second)),
                    Variates.Normals(new(first), new(second))
                );
                Assert.Equal(
                    new Vector<int>(Variates.Happens(first, probability) ? -1 : 0),
                    Variates.Happens(new Vector<int>(first), probability)
                );
                Assert.Equal(Variates.TwoOf(bound, first, second), (one[0], other[0]));
            });

    private static ulong[] NearTheOptimum(IProblem problem, int flips, Random random)
    {
        ulong[] genome = new ulong[GenomeKind.Of(problem).Words];
        Assert.True(problem.TryWriteOptimum(genome));
        for (int flip = 0; flip < flips; flip++)
        {
            Genome.Flip(genome, random.Next(problem.Length));
        }

        return genome;
    }
}
