using SsEa.Operators;
using SsEa.Operators.Crossovers;
using SsEa.Operators.Mutations;
using SsEa.Operators.Replacements;
using SsEa.Operators.Selections;
using SsEa.Problems.Genomes;
using SsEa.Randomness;

namespace SsEa.OwnCode;

/// <summary>Lets a user's selection stand where a built-in one does.</summary>
internal sealed class OwnSelection(ISelectionOperator own, OperatorContext context) : ISelection
{
    public bool UsesEdgeWeights => own.UsesEdgeWeights;

    public int Select(INeighbours neighbours, SelectionDraws random)
    {
        int index = own.Choose(new Candidates(neighbours, context), context.Start(random));
        return index >= 0 && index < neighbours.Count
            ? neighbours[index]
            : throw new InvalidOperationException(
                $"{own.GetType().Name} selected candidate {index}, "
                    + $"but there are only those from 0 to {neighbours.Count - 1}."
            );
    }
}

/// <summary>Likewise for a crossover.</summary>
internal sealed class OwnCrossover<TGene>(
    ICrossoverOperator<TGene> own,
    GeneArray<TGene> genes,
    GeneArray<TGene> others,
    OperatorContext context
) : ICrossover
{
    public bool KeepsEquals => false;

    public string? Lacks(GenomeKind genomes) => null;

    public void Cross(Span<ulong> child, ReadOnlySpan<ulong> mate, GenomeKind genomes, NodeDraws random)
    {
        own.Cross(genes.Unpack(child), others.Unpack(mate), context.Start(random, Purpose.Crossover));
        genes.Pack(child, own);
    }
}

/// <summary>Likewise for a mutation. It counts the genes that differ afterwards.</summary>
internal sealed class OwnMutation<TGene>(IMutationOperator<TGene> own, GeneArray<TGene> genes, OperatorContext context)
    : IMutation
{
    public string? Lacks(GenomeKind genomes) => null;

    public int Mutate(Span<ulong> child, GenomeKind genomes, double rate, NodeDraws random)
    {
        own.Mutate(genes.Unpack(child), context.Start(random, Purpose.Mutation));
        return genes.Pack(child, own);
    }
}

/// <summary>Likewise for a replacement.</summary>
internal sealed class OwnReplacement(IReplacementOperator own, OperatorContext context) : IReplacement
{
    public bool Accepts(double childFitness, double ownFitness, NodeDraws random) =>
        own.Accepts(
            context.InOwnValues(childFitness),
            context.InOwnValues(ownFitness),
            context.Start(random, Purpose.Replacement)
        );
}
