namespace SsEa.Operators;

/// <summary>A migration policy of your own: who leaves an island, and whose places the immigrants take.</summary>
/// <inheritdoc cref="ISelectionOperator" path="/remarks"/>
public interface IMigrationPolicy
{
    /// <summary>The indices of the residents of which each linked island is sent a copy. None may come twice.</summary>
    /// <param name="residents">The island's individuals, in the order of their nodes.</param>
    /// <param name="context">The random draws, and facts of the run.</param>
    IEnumerable<int> ChooseEmigrants(Individuals residents, OperatorContext context);

    /// <summary>Pairs immigrants with the residents that they replace. The other immigrants are dropped.</summary>
    /// <param name="immigrants">All that are due, at least one, in the order of their senders.</param>
    /// <param name="residents">The island's individuals, in the order of their nodes.</param>
    /// <param name="context">The random draws, and facts of the run.</param>
    /// <returns>Pairs of indices, in which no immigrant and no resident comes twice.</returns>
    IEnumerable<(int Immigrant, int Resident)> Place(
        Individuals immigrants,
        Individuals residents,
        OperatorContext context
    );
}
