using SsEa.Actors.Protocol;
using SsEa.Evolution;
using SsEa.Specs;

namespace SsEa.Actors.Scheduling;

/// <summary>The workers that may be given a run.</summary>
/// <param name="Workers">Those that nothing speaks against.</param>
/// <param name="IsComplete">False while the check of the code may still add some.</param>
/// <param name="Fingerprint">What their code answers, if it is the user's.</param>
/// <param name="Objection">Why another may not, if there is one.</param>
internal sealed record Candidates(
    IReadOnlyList<Worker> Workers,
    bool IsComplete,
    string? Fingerprint,
    string? Objection
);

/// <summary>
/// Sets a worker aside, with one message, from the runs of a job that it cannot do: it lacks their code, has other
/// code, runs out of memory, or is lost again and again. It stays in the cluster, for other runs and for the next job.
/// </summary>
internal sealed class Eligibility(IBehaviourContext context, WorkerPool pool, Func<int> nextEpoch, bool expectsOthers)
{
    /// <summary>Workers that were waiting for the job join within this time of each other.</summary>
    private static readonly TimeSpan TimeToGather = TimeSpan.FromSeconds(3);

    private readonly Dictionary<string, CodeCheck> _checks = [];
    private readonly Dictionary<int, CodeCheck> _checksByEpoch = [];
    private readonly Dictionary<(int Host, RunSettings Settings), MemoryLimit> _limits = [];
    private readonly HashSet<string> _unsteady = [];
    private readonly HashSet<string> _announcedUnsteady = [];
    private readonly HashSet<int> _announced = [];
    private long? _firstAsked;

    public void Note(CodeChecked answer) => _checksByEpoch.GetValueOrDefault(answer.Epoch)?.Note(answer);

    /// <summary>
    /// A process whose memory ran out gets half as many such runs at once, and so none if it had only one.
    /// </summary>
    public void NoteOutOfMemory(int host, Assignment run, int runsAtOnce, string reason)
    {
        var known = _limits.GetValueOrDefault((host, run.Settings));
        _limits[(host, run.Settings)] = new MemoryLimit(Math.Min(known?.Runs ?? int.MaxValue, runsAtOnce / 2), reason);
    }

    /// <summary>A worker gets a new id whenever it joins, so this goes by its name.</summary>
    public void NoteUnsteady(Worker worker) => _unsteady.Add(worker.Name);

    /// <summary>How many runs a worker may have at once if this is one of them, or null for any number.</summary>
    public int? MostRunsOn(Worker worker, Assignment run) => LimitOn(worker, run)?.Runs;

    public Candidates For(ActiveRun active)
    {
        var run = active.Assignment;
        _firstAsked ??= context.Clock.GetTimestamp();
        var check = CheckOf(run);
        check?.Update(
            pool.Workers,
            run,
            mayVote: !expectsOthers || context.Clock.GetElapsedTime(_firstAsked.Value) >= TimeToGather
        );
        string? firstObjection = check?.Dispute(pool.Workers);
        List<Worker> able = [];
        foreach (var worker in pool.Workers)
        {
            if ((check?.ObjectionTo(worker) ?? MemoryObjectionTo(worker, run)) is { } objection)
            {
                Announce(worker, objection);
                firstObjection ??= objection;
            }
            else if (check?.Approves(worker) ?? true)
            {
                able.Add(worker);
            }
        }

        return new Candidates(
            WithoutUnsteady(able, active.Planner),
            check?.IsComplete(pool.Workers) ?? true,
            check?.Fingerprint ?? run.Fingerprint,
            firstObjection
        );
    }

    /// <summary>Says why a worker is left out, unless that has been said of it.</summary>
    public void Announce(Worker worker, string reason)
    {
        if (worker.Id != ActorId.Main && _announced.Add(worker.Id))
        {
            context.Log.Warning("Worker {Worker:l} is set aside. {Reason:l}", worker.Name, Spelling.OneLine(reason));
        }
    }

    /// <summary>Where the main process computes, there is only one copy of the code.</summary>
    private CodeCheck? CheckOf(Assignment run)
    {
        if (!run.Settings.UsesOwnCode || pool.Workers is [{ Id: ActorId.Main }])
        {
            return null;
        }

        string key = CodeProbe.KeyOf(run.Settings);
        if (!_checks.TryGetValue(key, out var check))
        {
            check = new CodeCheck(
                context,
                new CheckCode(nextEpoch(), (run.Settings with { Start = null }).ForRun(run.Run))
            );
            _checks.Add(key, check);
            _checksByEpoch.Add(check.Epoch, check);
        }

        return check;
    }

    private MemoryLimit? LimitOn(Worker worker, Assignment run) =>
        _limits.Count == 0 ? null : _limits.GetValueOrDefault((worker.Id, run.Settings));

    private string? MemoryObjectionTo(Worker worker, Assignment run) =>
        LimitOn(worker, run) is { Runs: 0 } limit ? limit.Reason : null;

    /// <summary>An unsteady worker stays if the run fits nowhere without it.</summary>
    private List<Worker> WithoutUnsteady(List<Worker> workers, Planner planner)
    {
        var unsteady = workers.FindAll(worker => _unsteady.Contains(worker.Name));
        if (unsteady.Count == 0 || planner.Place([.. workers.Except(unsteady)], running: []) is null)
        {
            return workers;
        }

        foreach (var worker in unsteady.Where(worker => _announcedUnsteady.Add(worker.Name)))
        {
            Announce(worker, "It was lost again and again before its run got any further.");
        }

        return [.. workers.Except(unsteady)];
    }

    private sealed record MemoryLimit(int Runs, string Reason);
}
