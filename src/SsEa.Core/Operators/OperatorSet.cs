using SsEa.Operators.Crossovers;
using SsEa.Operators.Mutations;
using SsEa.Operators.Replacements;
using SsEa.Operators.Selections;

namespace SsEa.Operators;

/// <summary>The operators of one partition.</summary>
internal sealed record OperatorSet(
    ISelection Selection,
    ICrossover Crossover,
    IMutation Mutation,
    IReplacement Replacement
);
