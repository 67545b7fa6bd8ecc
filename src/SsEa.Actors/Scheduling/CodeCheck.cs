using SsEa.Actors.Protocol;
using SsEa.Specs;

namespace SsEa.Actors.Scheduling;

/// <summary>
/// Finds out which workers have the right code for one problem of a user's. Each machine brings its own copy, and
/// answers with a fingerprint of it. The right one is that of the stored runs, or else that of the main process's own
/// code, or else the one that most workers have.
/// </summary>
/// <param name="context">The scheduler's.</param>
/// <param name="question">What each process is asked.</param>
internal sealed class CodeCheck(IBehaviourContext context, CheckCode question)
{
    /// <summary>Once one copy has answered, the others get twice as long as that one took, and this.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(10);

    private readonly long _started = context.Clock.GetTimestamp();

    // By process. It is null until the answer has come.
    private readonly Dictionary<int, CodeChecked?> _answers = [];
    private readonly Dictionary<int, TimeSpan> _askedAt = [];
    private TimeSpan? _patience;
    private bool _awaitsVoters;
    private string _source = "";

    public int Epoch => question.Epoch;

    /// <summary>The right fingerprint, once that is known.</summary>
    public string? Fingerprint { get; private set; }

    private TimeSpan Now => context.Clock.GetElapsedTime(_started);

    /// <summary>An answer counts also if it comes after it was given up.</summary>
    public void Note(CodeChecked answer)
    {
        _answers[answer.Host] = answer;
        _patience ??= answer.Fingerprint is null ? null : Grace + (2 * (Now - _askedAt[answer.Host]));
    }

    /// <summary>Asks whoever has not been asked, and decides on the right code if that can be done now.</summary>
    /// <param name="workers">All that there are.</param>
    /// <param name="run">A run of the problem.</param>
    /// <param name="mayVote">False while more workers are about to join, so that the first is no majority.</param>
    public void Update(IReadOnlyList<Worker> workers, Assignment run, bool mayVote)
    {
        _awaitsVoters = false;
        GiveUpOnTheSilent();
        foreach (var worker in workers)
        {
            Ask(worker.Id);
        }

        if (run.Fingerprint is not null && run.Fingerprint != Fingerprint)
        {
            Decide(run.Fingerprint, "the code of the stored runs did");
        }

        // The main process does not compute, so its code is run only when there is something to compare with.
        if (
            Fingerprint is not null
            || !workers.Any(worker => FingerprintOn(worker) is not null)
            || Ask(ActorId.Main) is not { } own
        )
        {
            return;
        }

        if (own.Fingerprint is not null)
        {
            Decide(own.Fingerprint, "the coordinator's");
        }
        else if (!mayVote)
        {
            _awaitsVoters = true;
        }
        else if (
            workers.All(HasAnswered)
            && Camps(workers) is [var largest, .. var rest]
            && rest.All(camp => camp.Count() < largest.Count())
        )
        {
            Decide(largest.Key, "that of the other workers");
        }
    }

    /// <summary>Whether no answer is awaited.</summary>
    public bool IsComplete(IReadOnlyList<Worker> workers) =>
        !_awaitsVoters
        && workers.All(HasAnswered)
        && (!_answers.TryGetValue(ActorId.Main, out var own) || own is not null);

    public bool Approves(Worker worker) => Fingerprint is not null && FingerprintOn(worker) == Fingerprint;

    /// <summary>Why a worker cannot do the problem, if that is known.</summary>
    public string? ObjectionTo(Worker worker) =>
        _answers.GetValueOrDefault(worker.Id) switch
        {
            { Failure: { } failure } => $"The problem's code on {worker.Name} failed: {failure}",
            not null when Fingerprint is not null && !Approves(worker) =>
                $"The problem's code on {worker.Name} answers differently than {_source}. "
                    + "Give every process the same code.",
            _ => null,
        };

    /// <summary>Why no code is right, if the workers disagree and none has a majority.</summary>
    public string? Dispute(IReadOnlyList<Worker> workers) =>
        Fingerprint is null && Camps(workers) is [var one, var other, ..]
            ? $"The problem's code answers differently on {one.First().Name} than on {other.First().Name}. Give every "
                + "process the same code, or give the coordinator the right one."
            : null;

    private CodeChecked? Ask(int host)
    {
        if (_answers.TryAdd(host, null))
        {
            _askedAt[host] = Now;
            context.Send(ActorId.SupervisorOf(host), question);
        }

        return _answers[host];
    }

    /// <summary>A plugin can hang while its process's heartbeats go on.</summary>
    private void GiveUpOnTheSilent()
    {
        foreach (var (host, askedAt) in _askedAt)
        {
            if (_answers[host] is null && Now - askedAt > _patience)
            {
                _answers[host] = new CodeChecked(
                    Epoch,
                    host,
                    null,
                    Values.Invariant($"It has not answered for {_patience.Value.TotalSeconds:0} s.")
                );
            }
        }
    }

    private void Decide(string fingerprint, string source)
    {
        Fingerprint = fingerprint;
        _source = source;
    }

    private bool HasAnswered(Worker worker) => _answers.GetValueOrDefault(worker.Id) is not null;

    private string? FingerprintOn(Worker worker) => _answers.GetValueOrDefault(worker.Id)?.Fingerprint;

    /// <summary>The workers that agree with each other, the most first.</summary>
    private IGrouping<string, Worker>[] Camps(IReadOnlyList<Worker> workers) =>
        [
            .. workers
                .Where(worker => FingerprintOn(worker) is not null)
                .GroupBy(worker => FingerprintOn(worker)!)
                .OrderByDescending(camp => camp.Count()),
        ];
}
