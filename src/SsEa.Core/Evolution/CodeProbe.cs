using System.IO.Hashing;
using System.Runtime.InteropServices;
using SsEa.Operators;
using SsEa.Operators.Migrations;
using SsEa.Operators.Selections;
using SsEa.OwnCode;
using SsEa.Policies;
using SsEa.Problems;
using SsEa.Problems.External;
using SsEa.Problems.Genomes;
using SsEa.Randomness;
using SsEa.Settings;
using SsEa.Vectors;

namespace SsEa.Evolution;

/// <summary>
/// Tries a user's code on fixed inputs. Each machine brings its own copy of the code, and this shows whether the copies
/// agree.
/// </summary>
internal static class CodeProbe
{
    private const int Probes = 16;

    /// <summary>Equal for two runs whose code gives the same fingerprint.</summary>
    public static string KeyOf(RunSettings settings) =>
        string.Join(
            '\n',
            [
                Problem.IdentityOf(settings.Problem),
                .. settings.UsesOwnOperators
                    ? [$"{settings.Sign} {settings.IsWeighted}", .. settings.OperatorSpecs]
                    : Array.Empty<string>(),
            ]
        );

    /// <summary>A hash of the answers, or null if the run has no code of the user's.</summary>
    public static string? FingerprintOf(ResolvedSettings described, UserCode code)
    {
        if (!described.Settings.UsesOwnCode)
        {
            return null;
        }

        var run = described.BoundTo(code);
        ulong[][] genomes = [.. Enumerable.Range(0, Probes).Select(probe => GenomeOf(probe, run.Genomes))];
        var hash = new XxHash3();
        if (described.Problem is ExternalProblem)
        {
            hash.Append(
                MemoryMarshal.AsBytes<double>(Array.ConvertAll(genomes, genome => run.Problem.Evaluate(genome) + 0.0))
            );
        }

        if (run.Settings.UsesOwnOperators)
        {
            foreach (var island in run.Settings.Variants)
            {
                hash.Append(AnswersOfOperators(run with { Settings = island with { MutationRate = 0.25 } }, genomes));
            }
        }

        return $"h{hash.GetCurrentHashAsUInt64():x16}";
    }

    private static ulong[] GenomeOf(int probe, GenomeKind kind)
    {
        var stream = new RandomStream(0, 0, Purpose.Instance);
        if (kind is BitStrings)
        {
            // From all zeros to all ones, as many problems tell random genomes apart poorly.
            return Genome.Parse(
                string.Concat(
                    Enumerable
                        .Range(0, kind.Length)
                        .Select(bit => RandomStream.Below((int)stream.Draw(probe, bit), Probes - 1) < probe ? '1' : '0')
                )
            );
        }

        ulong[] genome = [.. Enumerable.Range(0, kind.Words).Select(word => stream.Draw(probe, word))];
        kind.Shape(genome);
        return genome;
    }

    /// <summary>
    /// They are asked twice, which shows an operator that remembers its calls or has a generator of its own.
    /// </summary>
    private static byte[] AnswersOfOperators(ResolvedSettings run, ulong[][] genomes)
    {
        var operators = run.CreateOperators();
        var migration = run.Settings.Migrates ? run.CreateMigration() : null;
        var weightRule = run.CreateWeightRule();
        byte[] answers;
        try
        {
            answers = Ask(operators, migration, weightRule, run, genomes);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            throw new InvalidOperationException($"In a trial of the operators on fixed inputs: {error.Message}", error);
        }

        return answers.SequenceEqual(Ask(operators, migration, weightRule, run, genomes))
            ? answers
            : throw new InvalidOperationException(
                "An operator of the plugin gave two answers for the same input and draws. "
                    + "It must take its random numbers from its context, and remember nothing between calls."
            );
    }

    private static byte[] Ask(
        OperatorSet operators,
        IMigration? migration,
        OwnWeightRule? weightRule,
        ResolvedSettings run,
        ulong[][] genomes
    )
    {
        var hash = new XxHash3();
        var random = new NodeDraws(new Column<int>([.. Enumerable.Range(0, Probes)]), (purpose, generation) =>
            new RandomStream(0, 0, purpose, generation)
        );
        var candidates = new FixedCandidates();
        for (int probe = 0; probe < Probes; probe++)
        {
            random.MoveTo(generation: 1 + probe, probe);
            ulong[] child = [.. genomes[probe]];
            int selected = operators.Selection.Select(candidates, new SelectionDraws(random, isOfMate: false));
            operators.Crossover.Cross(child, genomes[^(probe + 1)], run.Genomes, random);
            operators.Mutation.Mutate(child, run.Genomes, run.MutationRate, random);
            bool accepts = operators.Replacement.Accepts(
                candidates.FitnessOf(probe),
                candidates.FitnessOf(selected),
                random
            );
            hash.Append(MemoryMarshal.AsBytes<ulong>([(ulong)selected, accepts ? 1UL : 0, .. child]));
            if (migration is not null)
            {
                var residents = new FixedGroup(genomes[..(probe + 1)]);
                var places = migration.Place(new FixedGroup(genomes[^3..]), residents, random);
                hash.Append(MemoryMarshal.AsBytes<int>(migration.ChooseEmigrants(residents, random)));
                hash.Append(MemoryMarshal.AsBytes<(int, int)>(places));
            }

            if (weightRule is not null)
            {
                int[] weights = [0, Weights.One / 4, Weights.One / 2, Weights.One / 2, Weights.One];
                long alpha = (probe - (Probes / 2)) * (Weights.One / 100L);
                weightRule.Update(weights, FixedCandidates.Fitness, candidates.FitnessOf(probe), alpha, random);
                hash.Append(MemoryMarshal.AsBytes<int>(weights));
            }
        }

        return hash.GetCurrentHash();
    }

    private sealed class FixedGroup(ulong[][] genomes) : IGroup
    {
        private readonly FixedCandidates _fitness = new();

        public int Count => genomes.Length;

        public double FitnessOf(int index) => _fitness.FitnessOf(index);

        public ReadOnlySpan<ulong> GenomeOf(int index) => genomes[index];
    }

    /// <summary>Five, of which two tie.</summary>
    private sealed class FixedCandidates : INeighbours
    {
        public static readonly double[] Fitness = [3, 1, 4, 1, 5];

        public int Count => Fitness.Length;

        public int this[int index] => index;

        public double FitnessOf(int neighbour) => Fitness[neighbour % Count];

        public int IndexAtRandom(int word) => RandomStream.Below(word, Count);

        public int PickAtRandom(int word) => IndexAtRandom(word);

        public int PickFittestOf(int picks, SelectionDraws random) => PickAtRandom(random.Word(0));

        public int PickFittest(int word) => Count - 1;
    }
}
