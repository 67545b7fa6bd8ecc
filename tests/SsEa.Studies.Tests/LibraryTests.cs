using SsEa.Graphs;
using SsEa.Problems;

namespace SsEa.Studies.Tests;

/// <summary>The library, through its public API.</summary>
public sealed class LibraryTests : IAsyncLifetime, IDisposable
{
    private static readonly RunSettings Ring = Testing.Results.Settings("ring:n=30", "nmax:L=2,b=6");
    private static readonly RunSettings Endless = Ring with { Stop = StopRule.Never, Generations = 10_000_000 };

    private readonly Scratch _scratch = new();
    private readonly LogLines _log = new();
    private readonly Simulator _simulator;

    public LibraryTests() =>
        _simulator = new(
            new SimulatorOptions
            {
                Threads = 2,
                Logger = _log.Logger,
                Plugins = [typeof(Zeros).Assembly],
            }
        );

    private string Folder => _scratch["results"];

    public Task InitializeAsync() => Task.CompletedTask;

    public Task DisposeAsync() => _simulator.DisposeAsync().AsTask();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task Edges_in_memory_give_the_runs_of_the_same_graph_from_a_generator()
    {
        var edges = Enumerable
            .Range(0, 30)
            .SelectMany(node => new[] { (node, (node + 1) % 30), ((node + 2) % 30, node) });
        var graph = GraphSource.FromEdges(30, edges.Append((4, 4)).Append((1, 0)));

        var result = Assert.Single(await _simulator.RunAsync(Ring with { Graph = graph, Plant = "17" }));

        Reference.AssertMatches(Reference.Run(Ring with { Plant = "17" }), result);
        Assert.Equal(
            ["Dropped 1 self-loop(s).", "Merged 1 repeated or reversed edge(s); edges have no direction."],
            graph.Notes
        );
    }

    [Fact]
    public void A_node_on_no_edge_stays_and_an_edge_to_no_node_is_refused()
    {
        var graph = GraphSource.FromEdges(12, [(0, 11)]);

        Assert.Equal((12, "11"), (graph.Nodes, graph.NameOf(11)));
        Assert.StartsWith("The graph is disconnected: 11 components", Assert.Single(graph.Notes));
        Assert.Equal(
            "The edge (0, 3) must join two nodes from 0 to 2.",
            Assert.Throws<InputException>(() => GraphSource.FromEdges(3, [(0, 3)])).Message
        );
    }

    [Fact]
    public async Task Any_runs_of_any_settings_come_with_their_requests()
    {
        RunRequest[] requests =
        [
            new(Ring, 17),
            new(Ring with { Alpha = -1m }, 17),
            new(Ring.With("crossover", "uniform")),
        ];

        var completed = await _simulator.StreamAsync(requests).ToListAsync();

        Assert.Equal(requests.ToHashSet(), completed.Select(each => each.Request).ToHashSet());
        Assert.All(completed, each =>
            Reference.AssertMatches(Reference.Run(each.Request.Settings, each.Request.Run), each.Result)
        );
        Assert.Empty(await _simulator.StreamAsync([]).ToListAsync());
    }

    [Fact]
    public async Task A_result_comes_while_an_earlier_request_is_still_running_and_leaving_the_loop_abandons_that()
    {
        var first = await _simulator.StreamAsync([new(Endless), new(Ring, 2)]).FirstAsync();

        Assert.Equal(2, first.Result.Run);
        Assert.Equal(first.Result.Digest, (await _simulator.RunAsync(Ring, runs: 3))[2].Digest);
    }

    [Fact]
    public async Task A_run_that_fails_ends_the_stream_with_its_name()
    {
        var broken = Ring with { Problem = new PlainProblem(8, null, _ => double.NaN) };

        var failure = await Assert.ThrowsAsync<RunFailedException>(() =>
            _simulator.StreamAsync([new(Endless), new(broken, 17)]).ToListAsync().AsTask()
        );

        Assert.StartsWith("Run 17 (request 1): Partition 0 failed", failure.Message);
    }

    [Fact]
    public async Task A_study_is_run_extended_and_read_with_its_traces()
    {
        RunSettings[] cases =
        [
            Ring.With("label", "plain"),
            Ring with
            {
                Problem = _simulator.ParseProblem("Zeros:bits=9"),
                Partitions = 3,
                IsTraced = true,
            },
        ];

        var before = await _simulator.RunStudyAsync(cases, runs: 1, Folder);
        var after = await _simulator.RunStudyAsync(cases, runs: 2, Folder);

        Assert.Equal([0, 1, 0, 1], after.Runs.Select(run => run.Number("case")));
        Assert.Equal(
            before.Runs.Select(run => run.Text("seconds")),
            after.Runs.Take(2).Select(run => run.Text("seconds"))
        );
        Assert.Equal(after.Runs.Sum(run => run.Number("generations") + 1), after.ReadTable("generations").Count());
        Assert.Equal(before.Runs.Sum(run => run.Number("generations") + 1), before.ReadTable("generations").Count());
        Assert.Equal(after.Runs[3].Number("fct"), after.ReadTrace(3, "arrivals").Max(row => row.Number("generation")));
        Assert.Equal(
            after.Runs[3].Text("digest"),
            (await _simulator.StreamAsync([after.RequestOf(3)]).SingleAsync()).Result.Digest
        );
        Assert.True(File.Exists(Path.Combine(Folder, "report.html")));
        _log.Await("Information: The report is");
    }

    [Fact]
    public async Task A_cancelled_study_resumes_from_its_checkpoint_to_the_same_run()
    {
        string study = _scratch.Write(
            "study.toml",
            "graph = 'ring:n=30'\nproblem = 'onemax:b=40'\nstop = 'never'\n"
                + "generations = 20000\nkeep-generations = false\n"
        );
        using var cancellation = new CancellationTokenSource();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            _simulator.RunStudyAsync(study, Folder, new Canceller(cancellation), cancellation.Token)
        );
        Assert.Empty(StoredResults.Read(Folder).Runs);
        Assert.NotEmpty(Directory.GetFiles(Path.Combine(Folder, "checkpoints")));
        var resumed = await _simulator.ResumeAsync(Folder);

        Assert.Equal(
            (await _simulator.RunStudyAsync(study, _scratch["whole"])).Runs[0].Text("digest"),
            resumed.Runs[0].Text("digest")
        );
    }

    [Fact]
    public async Task What_cannot_be_done_is_refused_with_the_remedy_before_anything_is_written()
    {
        static async Task<string> RefusalOf(Func<Task> call) =>
            (await Assert.ThrowsAsync<InputException>(call)).Message;

        Assert.Contains("RunStudyAsync", await RefusalOf(() => _simulator.RunAsync(Ring with { IsTraced = true })));
        Assert.Contains(
            "ParseProblem",
            await RefusalOf(() => _simulator.RunStudyAsync([Ring with { Problem = new Zeros(3) }], 1, Folder))
        );
        Assert.Contains(
            "--scorer",
            await RefusalOf(() => _simulator.RunStudyAsync([Ring.With("problem", "scorer:b=3")], 1, Folder))
        );
        Assert.Contains("not a result folder", await RefusalOf(() => _simulator.ResumeAsync(Folder)));
        Assert.Contains(
            "need Listen",
            Assert.Throws<InputException>(() => new Simulator(new SimulatorOptions { Workers = 2 })).Message
        );
        Assert.Contains(
            "KeyFile",
            Assert.Throws<InputException>(() => new Simulator(new SimulatorOptions { Listen = "0.0.0.0:0" })).Message
        );
        Assert.False(Path.Exists(Folder));
    }

    [Fact]
    public async Task A_folder_says_truly_what_a_program_gave_it()
    {
        var odd = Ring.With("largest-component", "true").With("checkpoint-every", "2") with
        {
            MutationRate = -0.0,
            Generations = 5,
        };
        RunSettings[] cases =
        [
            odd with
            {
                Graph = GraphSource.FromEdges(5, [(0, 1)]),
            },
            odd with
            {
                Graph = GraphSource.FromEdges(5, [(0, 2)]),
            },
        ];

        var results = await _simulator.RunStudyAsync(cases, runs: 1, Folder);

        Assert.All(results.Cases, each => Assert.False(each.Reading.LargestComponent));
        Assert.NotEqual(results.Cases[0].Graph.ToString(), results.Cases[1].Graph.ToString());
        Assert.Equal(
            results.Runs[1].Text("digest"),
            (await _simulator.StreamAsync([results.RequestOf(1)]).SingleAsync()).Result.Digest
        );
        await Assert.ThrowsAsync<InputException>(() =>
            _simulator.RunAsync(odd with { Graph = GraphSource.Parse("random:n=50,k=1,connect=false") })
        );
    }

    [Fact]
    public async Task A_study_whose_runs_fail_keeps_the_others_and_gives_the_causes()
    {
        RunSettings[] cases = [Ring.With("label", "sound"), Ring with { Problem = _simulator.ParseProblem("Broken") }];

        var failure = await Assert.ThrowsAsync<RunFailedException>(() => _simulator.RunStudyAsync(cases, 1, Folder));

        var results = StoredResults.Read(Folder);
        Assert.IsType<DivideByZeroException>(failure.GetBaseException());
        Assert.Equal(0, Assert.Single(results.Runs).Number("case"));
        Assert.Equal(failure.InnerException!.Message, Assert.Single(results.ReadTable("failures")).Text("reason"));
        Assert.Equal("sound", results.ReadTable("cases").First().Text("label"));
    }

    [Fact]
    public async Task A_disposed_simulator_says_so_and_makes_no_folder()
    {
        var simulator = new Simulator(threads: 1);
        await simulator.DisposeAsync();

        await Assert.ThrowsAsync<ObjectDisposedException>(() => simulator.RunStudyAsync([Ring], 1, Folder));

        Assert.False(Path.Exists(Folder));
    }

    [Fact]
    public async Task A_misspelt_column_or_table_is_an_error_and_never_a_null()
    {
        var results = await _simulator.RunStudyAsync([Ring with { Generations = 0 }], 1, Folder);

        Assert.Null(results.Runs[0].Number("fct"));
        Assert.Contains(
            "Did you mean 'fct'?",
            Assert.Throws<InputException>(() => results.Runs[0].Number("fcts")).Message
        );
        Assert.Contains(
            "not a number",
            Assert.Throws<InputException>(() => results.Runs[0].Number("optima_capped")).Message
        );
        Assert.Contains(
            "generations, optima",
            Assert.Throws<InputException>(() => results.ReadTable("generation")).Message
        );
        Assert.Contains("No case", Assert.Throws<InputException>(() => results.ReadTable("arrivals")).Message);
    }

    private sealed class Canceller(CancellationTokenSource source) : IProgress<RunProgress>
    {
        public void Report(RunProgress value) => source.Cancel();
    }
}

public sealed class Broken : IProblem
{
    public int Length => 4;

    public double? Optimum => null;

    public double Evaluate(ReadOnlySpan<ulong> genome) => throw new DivideByZeroException();
}

public sealed class Zeros(int bits) : IProblem
{
    public int Length => bits;

    public double? Optimum => bits;

    public double Evaluate(ReadOnlySpan<ulong> genome) => bits - (int)ulong.PopCount(genome[0]);
}
