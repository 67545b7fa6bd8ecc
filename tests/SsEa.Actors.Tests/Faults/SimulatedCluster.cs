using SsEa.Actors.Checkpoints;
using SsEa.Actors.Protocol;
using SsEa.Actors.Wire;
using SsEa.Measures;

namespace SsEa.Actors.Tests.Faults;

/// <summary>
/// A cluster on one thread, with a clock that only it moves. Its seed decides which actor goes next, which frames
/// are dropped, doubled, delayed or overtaken, when direct connections break, when two workers cannot reach each other,
/// and when processes crash, hang on as zombies, or join.
/// </summary>
internal sealed class SimulatedCluster(int seed, RunSettings settings, int runs, Dictionary<string, int> tally)
    : TimeProvider,
        IJobListener
{
    private const int MostSteps = 2_000_000;

    private static readonly TimeSpan TickLength = TimeSpan.FromMilliseconds(200);

    private readonly Random _random = new(seed);
    private readonly MemoryStorage _storage = new();
    private readonly Dictionary<int, SimulatedProcess> _processes = [];
    private readonly List<int> _members = [];
    private readonly List<(int From, int To, Frame Frame, bool IsDirect)> _wire = [];
    private readonly HashSet<(int From, int To)> _blocked = [];
    private readonly PriorityQueue<Action, long> _later = new();
    private readonly HashSet<int> _restarted = [];
    private readonly List<Action> _steps = [];
    private readonly HashSet<Action> _slow = [];
    private readonly RunResult?[] _results = new RunResult?[runs];
    private long _ticks;
    private int _lastWorker;
    private double _mishap;
    private bool _usesDirectConnections;

    /// <summary>The schedule that the only run must follow, if any.</summary>
    public Schedules.Schedule? Replayed { get; init; }

    public MemoryTraces Traces { get; } = new();

    public Dictionary<int, (double Fitness, string Genome)[]> Populations { get; } = [];

    public Dictionary<int, (int Node, int Neighbour, decimal Weight)[]> Weights { get; } = [];

    public override long TimestampFrequency => (long)(TimeSpan.FromSeconds(1) / TickLength);

    private SimulatedProcess Main => _processes[ActorId.Main];

    public override long GetTimestamp() => _ticks;

    public RunResult[] Run()
    {
        _mishap = _random.Next(4) * 0.06;
        _usesDirectConnections = !Count("no direct connections", _random.Next(4) == 0);
        var job = StartMain();
        for (int step = 0, upsets = _random.Next(5); !job.Outcome.Task.IsCompletedSuccessfully; step++)
        {
            Assert.True(step < MostSteps, "The job hangs.");
            if (job.Outcome.Task.IsFaulted)
            {
                throw job.Outcome.Task.Exception;
            }

            bool isUpset = upsets > 0 && _random.Next(250) == 0;
            upsets -= isUpset ? 1 : 0;
            job =
                job.Outcome.Task.IsCanceled ? StartMain()
                : isUpset ? Upset(job)
                : job;
            Step();
        }

        // Whatever was abandoned on the way must have stopped by the time that the last messages have arrived.
        for (int step = 0; _members.Append(ActorId.Main).Any(id => _processes[id].RunMembers > 0); step++)
        {
            Assert.True(step < MostSteps, "Some actors are never stopped.");
            Step();
        }

        return Array.ConvertAll(_results, result => result!);
    }

    public void RunFinished(Assignment run, RunResult result, IReadOnlyList<WorkerShare> shares)
    {
        Assert.Null(_results[run.Id]);
        _results[run.Id] = result;
        if (run.Settings.KeepsWeights)
        {
            Weights[run.Id] =
            [
                .. from piece in PopulationFile.Read(_storage, run.Id, result.Nodes)
                from index in Enumerable.Range(0, piece.Nodes.Length)
                from arc in piece.NeighboursOf(index).ToArray().Zip(piece.WeightsOf(index).ToArray())
                select (piece.Nodes[index], arc.First, arc.Second / 1e9m),
            ];
        }

        if (run.Settings.KeepsPopulation)
        {
            Populations[run.Id] =
            [
                .. from piece in PopulationFile.Read(_storage, run.Id, result.Nodes)
                from index in Enumerable.Range(0, piece.Nodes.Length)
                select (run.Settings.Signed(piece.Fitness[index]), run.Settings.Genomes.Format(piece.GenomeOf(index))),
            ];
        }
    }

    public void RunStarted(Assignment run, Placement placement) => _restarted.Add(run.Id);

    public void RunProgressed(Assignment run, GenerationMeasures measures) =>
        Count("start from a checkpoint", _restarted.Remove(run.Id) && measures.Generation > 0);

    private bool Count(string what, bool happened = true)
    {
        tally[what] = tally.GetValueOrDefault(what) + (happened ? 1 : 0);
        return happened;
    }

    private bool Mishap(string what) => Count(what, _random.NextDouble() < _mishap);

    /// <summary>Starts afresh with nothing but the storage and the finished runs, as <c>ssea resume</c> does.</summary>
    private Job StartMain()
    {
        _processes.Clear();
        _members.Clear();
        _wire.Clear();
        _blocked.Clear();
        _later.Clear();
        AddProcess(ActorId.Main);
        int workers = _random.Next(1, 4);
        int? partitions = _random.Next(6) is > 0 and int count ? count : null,
            checkpointEvery = _random.Next(6) is > 0 and int every ? every : null;
        Assignment[] missing =
        [
            .. Enumerable
                .Range(0, runs)
                .Where(run => _results[run] is null)
                .Select(run => new Assignment(
                    run,
                    settings with
                    {
                        Partitions = settings.KeepsLayout ? settings.Partitions : partitions,
                        CheckpointEvery = checkpointEvery,
                    },
                    run
                )
                {
                    Schedule = Replayed,
                }),
        ];
        var job = new Job(missing, missing.Length, this)
        {
            Checkpoints = _storage,
            Traces = Traces,
            IsResumable = true,
            Workers = workers,
        };
        Main.Send(ActorId.Scheduler, new Submit(job));
        Enumerable.Range(0, workers).ToList().ForEach(_ => Later(3, Join));
        return job;
    }

    private Job Upset(Job job)
    {
        switch (_random.Next(11))
        {
            case 0:
                Count("crash of the main process");
                if (_storage.Files.Count > 0 && Count("damaged checkpoint", _random.Next(2) == 0))
                {
                    byte[] newest = _storage.Files.Values.Last();
                    newest[_random.Next(newest.Length)] ^= (byte)_random.Next(1, 256);
                }

                return StartMain();
            case 1:
                Count("interrupt");
                Main.Send(ActorId.Scheduler, new Interrupt(job));
                break;
            case 2:
                Count("late worker");
                Join();
                break;
            case 8 when _wire.Count > 0:
                Count("broken connection");
                Reconnect(_processes.GetValueOrDefault(_wire[0].From), _processes.GetValueOrDefault(_wire[0].To));
                break;
            case 9 or 10 when _members.Count > 1:
                Block(_members[_random.Next(_members.Count - 1)], _members[^1]);
                break;
            case var kind when _members.Count > 0:
                Lose(_members[_random.Next(_members.Count)], isZombie: kind < 5);
                break;
        }

        return job;
    }

    private void Join()
    {
        int id = ++_lastWorker;
        AddProcess(id);
        _members.Add(id);
        Main.Send(
            ActorId.Scheduler,
            new WorkerJoined(new Worker(id, $"worker {id}", _random.Next(1, 4), long.MaxValue))
        );
    }

    /// <summary>
    /// A zombie is only thought to be dead, and goes on computing and sending. Each process hears of it in its own
    /// time.
    /// </summary>
    private void Lose(int id, bool isZombie)
    {
        Count(isZombie ? "zombie" : "crash of a worker");
        _members.Remove(id);
        Later(10, () => Main.Send(ActorId.Scheduler, new WorkerLost(id, "simulated")));
        _processes
            .Values.Where(process => process.Id != id)
            .ToList()
            .ForEach(process => Later(20, () => process.Links.Cut(id)));
        Later(isZombie ? 60 : 0, () => _processes.Remove(id));

        // The job cannot start with fewer workers than it waits for, so each loss is made up for in the end.
        Later(100, Join);
    }

    /// <summary>A firewall drops what one worker sends to another, for a while or for ever.</summary>
    private void Block(int from, int to)
    {
        _blocked.Add((from, to));
        Count("blocked pair");
        if (Count("healed pair", _random.Next(2) == 0))
        {
            Later(100, () => _blocked.Remove((from, to)));
        }
    }

    private void AddProcess(int id)
    {
        var process = new SimulatedProcess(id, this, message => Count(message.GetType().Name));
        foreach (var other in _processes.Values)
        {
            Later(5, () => process.Links.Connect(other.Id, frame => Transmit(id, other.Id, frame, isDirect: false)));
            Later(5, () => other.Links.Connect(id, frame => Transmit(other.Id, id, frame, isDirect: false)));
            Reconnect(process, other);
        }

        _processes[id] = process;
    }

    /// <summary>What the old direct connection held is lost, and each end gets the new one in its own time.</summary>
    private void Reconnect(SimulatedProcess? one, SimulatedProcess? other)
    {
        foreach (
            var (from, to) in one is null || other is null || !_usesDirectConnections
                ? []
                : new[] { (one, other), (other, one) }
        )
        {
            _wire.RemoveAll(sent => sent.IsDirect && sent.From == from.Id && sent.To == to.Id);
            from.Links.UseDirect(to.Id, null);
            Later(5, () => from.Links.UseDirect(to.Id, frame => Transmit(from.Id, to.Id, frame, isDirect: true)));
        }
    }

    private void Later(int mostTicks, Action action)
    {
        if (mostTicks == 0)
        {
            action();
        }
        else
        {
            _later.Enqueue(action, _ticks + _random.Next(mostTicks));
        }
    }

    private void Transmit(int from, int to, Frame frame, bool isDirect)
    {
        if (_blocked.Contains((from, to)))
        {
            return;
        }

        for (
            int copies =
                Mishap("drop") ? 0
                : Mishap("duplicate") ? 2
                : 1;
            copies > 0;
            copies--
        )
        {
            Later(Mishap("delay") ? 10 : 0, () => _wire.Add((from, to, frame, isDirect)));
        }
    }

    private void Step()
    {
        _steps.Clear();
        _processes.Values.ToList().ForEach(process => process.ListSteps(_steps));
        if (settings.IsBarrierFree)
        {
            HoldBackSlowActors();
        }

        _steps.AddRange(Enumerable.Repeat(Deliver, Math.Min(4, _wire.Count)));
        (_steps.Count == 0 || _random.Next(200) == 0 ? Tick : _steps[_random.Next(_steps.Count)])();
    }

    /// <summary>For a while, some actors hardly ever get a turn.</summary>
    private void HoldBackSlowActors()
    {
        if (_random.Next(300) == 0)
        {
            _slow.Clear();
            _slow.UnionWith(_steps.Where(_ => _random.Next(3) == 0));
        }

        if (_random.Next(30) > 0 && !_slow.IsSupersetOf(_steps))
        {
            _steps.RemoveAll(_slow.Contains);
        }
    }

    private void Deliver()
    {
        int index = _wire.Count > 1 && Mishap("reorder") ? _random.Next(1, _wire.Count) : 0;
        var (from, to, frame, _) = _wire[index];
        _wire.RemoveAt(index);
        _processes.GetValueOrDefault(to)?.Links.Receive(from, frame);
        _processes.GetValueOrDefault(to)?.Watch.Look(from);
    }

    private void Tick()
    {
        _ticks++;
        while (_later.TryPeek(out _, out long due) && due <= _ticks)
        {
            _later.Dequeue()();
        }

        foreach (var process in _processes.Values)
        {
            foreach (int peer in _processes.Keys.Where(peer => peer != process.Id))
            {
                process.Links.Tick(peer);
                process.Watch.Look(peer);
            }

            Assert.Empty(process.Links.Breaks);
        }

        Main.Send(ActorId.Scheduler, new Tick());
    }
}
