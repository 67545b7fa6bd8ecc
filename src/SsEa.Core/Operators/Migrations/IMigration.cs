using SsEa.Randomness;

namespace SsEa.Operators.Migrations;

/// <summary>Who leaves an island, and whose places the immigrants take. Its draws are those of the island.</summary>
internal interface IMigration
{
    /// <summary>The indices of different residents, in the order in which they travel.</summary>
    int[] ChooseEmigrants(IGroup residents, NodeDraws random);

    /// <summary>The immigrants that are accepted, each with the resident that it replaces.</summary>
    (int Immigrant, int Resident)[] Place(IGroup immigrants, IGroup residents, NodeDraws random);
}

/// <summary>Some individuals by index: an island's residents in the order of their nodes, or its immigrants.</summary>
internal interface IGroup
{
    int Count { get; }

    /// <summary>A score, so a higher one is better.</summary>
    double FitnessOf(int index);

    ReadOnlySpan<ulong> GenomeOf(int index);
}
