using System.Globalization;

namespace SsEa.Cli.Tests;

/// <summary>What is admitted fits. Each run gets a heap limit of just what its refusal says that it needs.</summary>
public class MemoryTests : ToolTest
{
    [Theory]
    [InlineData("--graph ring:n=200000 --problem onemax:b=6400 --threads 1")]
    [InlineData("--graph ring:n=200000 --problem onemax:b=6400 --threads 1 --crossover one-point")]
    [InlineData("--graph ring:n=200000 --problem onemax:b=6400 --threads 1 --mutation-rate 0.001")]
    [InlineData("--graph ring:n=100000 --problem leadingones:b=6400 --threads 2")]
    [InlineData("--graph ring:n=1000 --problem onemax:b=1e6 --threads 1")]
    [InlineData("--graph ring:n=600 --problem leadingones:b=1e6 --threads 2 --crossover uniform")]
    [InlineData(
        "--graph torus:width=1000,height=1000 --problem onemax:b=64 --selection tournament --partitions 64 --threads 2"
    )]
    [InlineData("--graph scale-free:n=600000 --problem onemax:b=64 --threads 1 --alpha 0.1")]
    [InlineData("--graph complete:n=50000 --problem onemax:b=6400 --partitions 8 --threads 2")]
    [InlineData("--graph complete:n=2e6 --problem onemax:b=64 --threads 1 --selection best")]
    [InlineData("--graph random:n=30000 --problem onemax:b=3200 --partitions 4 --threads 2 --message-delay 2")]
    [InlineData("--graph ring:n=400000 --problem nk:N=24,K=3 --threads 2 --crossover uniform")]
    [InlineData("--graph ring:n=300000 --problem leadingones:b=64 --partitions 4 --ancestry --threads 2")]
    [InlineData("--graph ring:n=100000 --problem sphere:d=100 --threads 2 --crossover blend --keep-population")]
    [InlineData(
        "--graph torus:width=700,height=700 --problem sphere:d=4 --update random-sweep --selection rank:self=true"
    )]
    public void Two_runs_fit_into_the_estimate_and_it_is_less_than_twice_their_peak(string model)
    {
        string job = $"run {model} --generations 3 --checkpoint-every 2 --runs 2 --out out";
        long estimate = Estimate(job);

        var tool = Start(job, environment: [HeapLimit(estimate)]);

        long peak = tool.AwaitPeakMemory();
        tool.AwaitExit();
        Assert.InRange(estimate, 0, 2 * peak);
    }

    [Theory]
    [InlineData("--graph ring:n=11397 --problem onemax:b=100000 --crossover uniform")]
    [InlineData("--graph ring:n=1100 --problem onemax:b=1e6 --crossover uniform --partitions 16")]
    public void Checkpoint_after_checkpoint_fits_into_the_estimate(string model)
    {
        string job = $"run {model} --threads 1 --generations 8 --checkpoint-every 2 --out out";

        Start(job, environment: [HeapLimit(Estimate(job))]).AwaitExit();

        Assert.Equal("8", Table("out/runs.csv").Single()["generations"]);
    }

    /// <summary>Each run starts while the collector still holds the room of the run before it.</summary>
    [Fact]
    public void Run_after_run_fits_into_the_estimate()
    {
        const string Job =
            "run --graph complete:n=50000 --problem onemax:b=6400 --partitions 8 --threads 2 "
            + "--generations 3 --checkpoint-every 2 --runs 30 --out out";

        Start(Job, environment: [HeapLimit(Estimate(Job))]).AwaitExit();

        Assert.Equal(30, Table("out/runs.csv").Length);
    }

    /// <summary>The tables are made before any estimate, so a refusal can only be had with room for them.</summary>
    [Theory]
    [InlineData("p-peaks:P=2000,b=100000", 40)]
    [InlineData("nk:N=64,K=16", 50)]
    public void A_problems_tables_need_no_more_than_their_estimate(string problem, int megabytes)
    {
        string job = $"run --graph ring:n=20 --problem {problem} --threads 1 --generations 2 --runs 10 --out out";

        Start(job, environment: [HeapLimit(Estimate(job, megabytes))]).AwaitExit();

        Assert.Equal(10, Table("out/runs.csv").Length);
    }

    [Fact]
    public void Genomes_of_160_MB_are_admitted_under_470_MB_with_any_operators() =>
        Assert.All(["", "--crossover one-point", "--mutation-rate 0.001"], options =>
            Assert.InRange(
                Estimate($"run --graph ring:n=200000 --problem onemax:b=6400 --threads 1 {options}"),
                0,
                0x1C000000
            )
        );

    /// <summary>The run is too large for either worker, and each share only just fits.</summary>
    [Theory]
    [InlineData("--graph ring:n=100000 --problem onemax:b=6400 --crossover one-point", 132)]
    [InlineData("--graph random:n=50000 --problem onemax:b=3200 --exchange-every 2 --partitions 2", 122)]
    public void The_shares_that_workers_are_given_fit(string model, int megabytes)
    {
        string job =
            $"run {model} --generations 3 --checkpoint-every 2 --listen {FreeAddress()} --workers 2 --worker-wait 0";
        var tool = Start(job, environment: [HeapLimit(Estimate(job))]);
        string join = tool.AwaitLog(@"ssea (worker --join \S+)");

        Array.ForEach(["a", "b"], name =>
            Start($"{join} --threads 1 --name {name}", environment: [HeapLimit(megabytes * 1_000_000L)])
        );

        Assert.DoesNotContain("Warning", tool.AwaitExit().Log);
    }

    /// <summary>No estimate can know that every node will hold an optimum of its own.</summary>
    [Fact]
    public void If_memory_runs_out_anyway_the_message_says_what_to_change()
    {
        const string Job = "run --graph ring:n=1e6 --problem onemax:b=64 --target 1 --threads 1";

        Start(Job, environment: [HeapLimit(Estimate(Job))])
            .AwaitExit(1)
            .AwaitLog("The memory ran out. Use fewer nodes");
    }

    private static string HeapLimit(long bytes) => $"DOTNET_GCHeapHardLimit={bytes:x}";

    /// <summary>The refusal rounds to a megabyte.</summary>
    private long Estimate(string job, int megabytes = 30)
    {
        string gigabytes = Start(job, environment: [HeapLimit(megabytes * 1_000_000L)])
            .AwaitExit(2)
            .AwaitLog(@"needs about (\S+) GB");
        return (long)((double.Parse(gigabytes, CultureInfo.InvariantCulture) + 0.001) * 1e9);
    }
}
