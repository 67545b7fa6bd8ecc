using SsEa.Operators;
using SsEa.Operators.Crossovers;
using SsEa.Operators.Migrations;
using SsEa.Operators.Mutations;
using SsEa.Operators.Replacements;
using SsEa.Operators.Selections;
using SsEa.Problems.Genomes;
using SsEa.Specs;

namespace SsEa.OwnCode;

/// <summary>
/// Creates the operators of one partition from their stored specs, whether they are built in or the user's.
/// </summary>
/// <param name="code">The plugins.</param>
/// <param name="genomes">What the operators work on.</param>
/// <param name="context">What a user's operator is handed.</param>
internal sealed class OperatorFactory(UserCode code, GenomeKind genomes, OperatorContext context)
{
    public ISelection Selection(string spec) =>
        Create(OperatorCatalogs.Selections, spec, own => new OwnSelection((ISelectionOperator)own, context));

    public ICrossover Crossover(string spec) => Create(OperatorCatalogs.Crossovers, spec, own => (own, genomes) switch
            {
                (ICrossoverOperator<bool> of, BitStrings bits) => new OwnCrossover<bool>(
                    of,
                    new BitGenes(bits),
                    new BitGenes(bits),
                    context
                ),
                (ICrossoverOperator<double> of, RealGenomes reals) => new OwnCrossover<double>(
                    of,
                    new RealGenes(reals),
                    new RealGenes(reals),
                    context
                ),
                (ICrossoverOperator<int> of, Permutations orders) => new OwnCrossover<int>(
                    of,
                    new PermutationGenes(orders),
                    new PermutationGenes(orders),
                    context
                ),
                _ => throw Unsuited(own, "ICrossoverOperator"),
            });

    public IMutation Mutation(string spec) => Create(OperatorCatalogs.Mutations, spec, own => (own, genomes) switch
            {
                (IMutationOperator<bool> of, BitStrings bits) => new OwnMutation<bool>(of, new BitGenes(bits), context),
                (IMutationOperator<double> of, RealGenomes reals) => new OwnMutation<double>(
                    of,
                    new RealGenes(reals),
                    context
                ),
                (IMutationOperator<int> of, Permutations orders) => new OwnMutation<int>(
                    of,
                    new PermutationGenes(orders),
                    context
                ),
                _ => throw Unsuited(own, "IMutationOperator"),
            });

    public IReplacement Replacement(string spec) =>
        Create(OperatorCatalogs.Replacements, spec, own => new OwnReplacement((IReplacementOperator)own, context));

    public IMigration Migration(string spec) =>
        Create(OperatorCatalogs.Migrations, spec, own => new OwnMigration((IMigrationPolicy)own, context));

    public OwnWeightRule? WeightRule(string spec) =>
        Create(OperatorCatalogs.WeightRules, spec, own => (IWeightRule)own) is { } rule ? new(rule, context) : null;

    private T Create<T>(Catalog<T> catalog, string spec, Func<object, T> adapt) =>
        PluginCall.IsIn(spec) ? adapt(code.CreateOperator(catalog, spec)) : catalog.Parse(spec);

    private InputException Unsuited(object own, string contract)
    {
        string gene = genomes switch
        {
            BitStrings => "bool",
            RealGenomes => "double",
            _ => "int",
        };
        return new InputException(
            $"{own.GetType().Name} does not suit the problem's genomes, which are {genomes.Noun}. "
                + $"They need an {contract}<{gene}>."
        );
    }
}
