using SsEa.Actors.Protocol;

namespace SsEa.Actors.Scheduling;

/// <summary>What the scheduler remembers of a run from its first attempt to its last.</summary>
internal sealed class ActiveRun(Assignment assignment, Planner planner)
{
    private const int MostLosses = 12;
    private const int MostLossesOfOneWorker = 3;

    // The names of the workers that it has lost since it last got further.
    private readonly List<string> _losses = [];
    private int _furthest;

    public Assignment Assignment => assignment;

    public Planner Planner => planner;

    /// <summary>What a failure calls it.</summary>
    public string Name => assignment.Name ?? $"Run {assignment.Id}";

    /// <summary>Whether it has lost a worker since it last got going.</summary>
    public bool IsRecovering { get; set; }

    /// <summary>Workers that the run crashes would otherwise come and go for ever.</summary>
    public string? ReasonToGiveUp =>
        _losses.Count < MostLosses
            ? null
            : $"It lost a worker {_losses.Count} times without getting any further. Check that the network is "
                + "steady, and that the workers have enough memory.";

    /// <summary>
    /// Notes the loss of a worker at some generation. Returns whether that worker keeps the run from advancing.
    /// </summary>
    public bool CountLoss(Worker worker, int? generation)
    {
        IsRecovering = true;
        if (generation > _furthest)
        {
            _furthest = generation.Value;
            _losses.Clear();
        }

        _losses.Add(worker.Name);
        return _losses.Count(name => name == worker.Name) >= MostLossesOfOneWorker;
    }
}
