using System.Runtime.CompilerServices;
using SsEa.Operators.Mutations;
using SsEa.Problems.Genomes;
using SsEa.Randomness;
using SsEa.Settings;
using SsEa.Vectors;

namespace SsEa.Evolution.Vectorised.Mutations;

/// <summary>The vector form of <see cref="RealMutation"/>.</summary>
internal sealed class BatchSteps(RealMutation mutation, ResolvedSettings run, Population population)
    : GeneMutation(run.Genomes.Length, run.MutationRate)
{
    private readonly RealGenomes _reals = (RealGenomes)population.Genomes;
    private readonly Column<int> _firstWords = Block.NewColumn<int>(population);
    private readonly Column<int> _secondWords = Block.NewColumn<int>(population);

    [MethodImpl(Compile.Stage)]
    public override void Apply(MutantBatch batch, in Targets targets, int generation)
    {
        var stream = run.Stream(Purpose.Mutation, generation);
        var genes = targets.Genomes.As<double>();
        for (int number = 0; number < batch.Flips; number++)
        {
            stream.Draw(batch.Nodes, number, batch.Count, _firstWords, _secondWords);
            for (int i = 0; i < targets.Count; i++)
            {
                int mutant = targets.Mutants[i];
                int gene = batch.PositionOf(mutant, number);
                ref double value = ref genes[((nint)targets.Slots[i] * targets.Words) + gene];
                value = mutation.Step(_reals, gene, value, _firstWords[mutant], _secondWords[mutant]);
            }
        }
    }
}
