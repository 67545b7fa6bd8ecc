using SsEa.Actors.Protocol;

namespace SsEa.Actors.Scheduling;

/// <summary>What the scheduler remembers of a run from its first attempt to its last.</summary>
internal sealed class ActiveRun(Assignment assignment, int runsInJob)
{
    private const int MostLosses = 12;

    private int _furthest;
    private int _losses;

    public Assignment Assignment => assignment;

    public Planner Planner { get; } = new(assignment.Settings, runsInJob);

    /// <summary>Whether it has lost a worker since it last got going.</summary>
    public bool IsRecovering { get; set; }

    /// <summary>
    /// Notes the loss of a worker at some generation, and returns a reason if that is one too many. Workers that cannot
    /// reach each other, or that the run crashes, would otherwise come and go for ever.
    /// </summary>
    public string? CountLoss(int? generation)
    {
        IsRecovering = true;
        if (generation > _furthest)
        {
            _furthest = generation.Value;
            _losses = 0;
        }

        _losses++;
        return _losses < MostLosses
            ? null
            : $"It lost a worker {_losses} times without getting any further. Check that the workers can reach "
                + "each other's ports and have enough memory.";
    }
}
