namespace SsEa.Schedules;

/// <summary>Says when an island without a barrier takes in which message, and whom it must wait for.</summary>
internal interface IIntakeRule
{
    /// <summary>The generation that a neighbour must have reached before the island breeds on from its own.</summary>
    int Awaited(int neighbour, int generation);

    /// <summary>Whether the island will ever take in a message.</summary>
    bool IsWanted(Intake message);

    /// <summary>Whether it takes in such a message before it breeds on from a generation.</summary>
    bool IsDue(Intake message, int generation);
}
