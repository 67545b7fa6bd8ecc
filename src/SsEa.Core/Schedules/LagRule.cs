namespace SsEa.Schedules;

/// <summary>
/// Takes in whatever has arrived, as long as no message is more than so many generations older or newer than the
/// island. Without any lag, that would be lockstep.
/// </summary>
/// <param name="maxLag">The generations.</param>
/// <param name="window">Those from one message to the next, which is how often an island hears of a neighbour.</param>
internal sealed class LagRule(int maxLag, int window) : IIntakeRule
{
    /// <summary>Generation 0 is always awaited, as there are no ghosts without it.</summary>
    public int Awaited(int neighbour, int generation) => Math.Max(0, generation - maxLag) / window * window;

    public bool IsWanted(Intake message) => true;

    public bool IsDue(Intake message, int generation) => message.Sent - generation <= maxLag;
}
