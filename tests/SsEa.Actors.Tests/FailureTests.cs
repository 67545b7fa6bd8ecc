using SsEa.Actors.Protocol;
using SsEa.Graphs;

namespace SsEa.Actors.Tests;

/// <summary>
/// Whatever goes wrong in a run, its caller hears the cause, and the simulator stays fit for the next.
/// </summary>
public class FailureTests
{
    private static readonly GraphSource Ring = GraphSource.Parse("ring:n=200");

    [Theory]
    [InlineData(1)]
    [InlineData(5000)]
    public async Task A_fitness_function_that_throws_fails_the_job_with_that_exception(int atCall)
    {
        var (cause, calls) = (new FormatException("bad luck"), 0);
        var problem = new PlainProblem(64, null, genome =>
            Interlocked.Increment(ref calls) == atCall ? throw cause : genome[0]
        );
        await using var simulator = new Simulator(threads: 2);

        var failure = await Assert.ThrowsAsync<RunFailedException>(() =>
            simulator.RunAsync(new(Ring, problem) { Partitions = 4 }, runs: 3)
        );

        Assert.Same(cause, failure.InnerException);
        Assert.Matches(@"^Run \d: Partition \d failed: bad luck$", failure.Message);
        await AssertStillWorksAsync(simulator);
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(double.MinValue)]
    public async Task A_fitness_that_cannot_be_averaged_fails_the_job(double fitness)
    {
        await using var simulator = new Simulator(threads: 1);

        var failure = await Assert.ThrowsAsync<RunFailedException>(() =>
            simulator.RunAsync(new(Ring, new PlainProblem(8, null, _ => fitness)))
        );

        Assert.Contains("must be finite", failure.Message);
    }

    [Fact]
    public async Task A_listener_that_takes_a_failure_lets_the_other_runs_go_on()
    {
        RunSettings sound = Results.Settings("ring:n=50", "onemax:b=20"),
            broken = sound with { Problem = new PlainProblem(8, null, _ => double.NaN) };
        var listener = new Forgiving();
        await using var engine = Engine.Start(threads: 2);

        await engine.RunAsync(
            new Job(
                Enumerable
                    .Range(0, 5)
                    .Select(id => new Assignment(id, (id == 1 ? broken : sound) with { Partitions = 3 }, id)),
                5,
                listener
            )
        );

        Assert.Equal([0, 2, 3, 4], listener.Finished.Order());
        Assert.StartsWith("Run 1: ", Assert.Single(listener.Failures));
    }

    [Fact]
    public async Task Cancelling_abandons_the_runs()
    {
        using var cancellation = new CancellationTokenSource();
        var problem = new PlainProblem(64, null, genome =>
        {
            cancellation.Cancel();
            return genome[0];
        });
        await using var simulator = new Simulator(threads: 2);

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            simulator.RunAsync(
                new(Ring, problem) { Generations = 10_000_000, Partitions = 3 },
                runs: 5,
                cancellation: cancellation.Token
            )
        );

        await AssertStillWorksAsync(simulator);
    }

    [Fact]
    public async Task Settings_that_cannot_run_are_refused_in_the_words_of_the_command_line()
    {
        var settings = new RunSettings(Ring, PlainProblem.Sines(8));
        await using var simulator = new Simulator(threads: 1);
        async Task<string> RefusalOf(RunSettings bad) =>
            (await Assert.ThrowsAsync<InputException>(() => simulator.RunAsync(bad))).Message;

        Assert.Equal(
            "The mutation rate must be a number from 0 to 1, not 'NaN'.",
            await RefusalOf(settings with { MutationRate = double.NaN })
        );
        Assert.Equal(
            "Cannot plant: the problem knows no optimal genome.",
            await RefusalOf(settings with { Plant = "3" })
        );
        Assert.StartsWith(
            "The genome length must be",
            await RefusalOf(settings with { Problem = PlainProblem.Sines(0) })
        );
        Assert.StartsWith("The stop rule must be", await RefusalOf(settings with { Stop = (StopRule)9 }));
    }

    private static async Task AssertStillWorksAsync(Simulator simulator)
    {
        var settings = Results.Settings("ring:n=50", "onemax:b=20");
        Reference.AssertMatches(
            Reference.Run(settings),
            Assert.Single(await simulator.RunAsync(settings with { Partitions = 4 }))
        );
    }

    private sealed class Forgiving : IJobListener
    {
        public List<int> Finished { get; } = [];

        public List<string> Failures { get; } = [];

        public void RunFinished(Assignment run, RunResult result, IReadOnlyList<WorkerShare> shares) =>
            Finished.Add(run.Id);

        public void RunFailed(Assignment run, RunFailedException failure) => Failures.Add(failure.Message);
    }
}
