namespace SsEa.Evolution.Exchange;

/// <summary>
/// How a partition keeps its ghosts. Each partition chooses for itself, and the choice cannot change the result:
/// either way, a node that picks a ghost finds that ghost's genome of the previous generation.
/// </summary>
internal interface IGhosts
{
    /// <summary>What to ask of each border for breeding a generation, or null for all that changed.</summary>
    int[][]? Plan(int generation);

    /// <summary>The first of the ghosts that a border fills for breeding a generation.</summary>
    int FirstGhost(int border, int generation);

    /// <summary>
    /// The population's cell for the ghost that an own cell picks at random while a generation is bred.
    /// </summary>
    int CellOfPick(int chooser, int pick, int generation);

    /// <summary>The subgraph's cell for one of <see cref="Block.Parents"/>, while a generation is bred.</summary>
    int SourceOf(int parent, int generation);
}
