using System.Numerics;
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
    private readonly Column<double> _steps = Block.NewColumn<double>(population);

    [MethodImpl(Compile.Stage)]
    public override void Apply(MutantBatch batch, in Targets targets, int generation)
    {
        var stream = run.Stream(Purpose.Mutation, generation);
        var genes = targets.Genomes.As<double>();
        for (int number = 0; number < batch.Flips; number++)
        {
            stream.Draw(batch.Nodes, number, batch.Count, _firstWords, _secondWords);
            FindSteps(batch.Count);
            for (int i = 0; i < targets.Count; i++)
            {
                int mutant = targets.Mutants[i];
                int gene = batch.PositionOf(mutant, number);
                ref double value = ref genes[((nint)targets.Slots[i] * targets.Words) + gene];
                value = _reals.Move(gene, value, _steps[mutant]);
            }
        }
    }

    [MethodImpl(Compile.Stage)]
    private void FindSteps(nint count)
    {
        if (mutation.Sigma is { } sigma)
        {
            for (nint i = 0; i < count; i += Vector<double>.Count)
            {
                _steps.Store(i, sigma * Variates.Normals(_firstWords.Load(i), _secondWords.Load(i)));
            }

            return;
        }

        for (nint i = 0; i < count; i++)
        {
            _steps[i] = mutation.StepOf(_firstWords[i], _secondWords[i]);
        }
    }
}
