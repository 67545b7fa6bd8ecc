using SsEa.Vectors;

namespace SsEa.Evolution.Vectorised.Scoring;

/// <summary>Scores mutants from their parents and their positions, so that only the winners are ever built.</summary>
internal interface IMutantEvaluator
{
    /// <summary>Beyond this, scoring from the flips tends to cost more than a full evaluation.</summary>
    const int FewFlips = 16;

    /// <summary>Lists the batch's winners.</summary>
    void FindWinners(Block block);

    /// <summary>Puts the winners, which have been built in some slots, into their next cells.</summary>
    void Install(Block block, Column<int> slots);
}
