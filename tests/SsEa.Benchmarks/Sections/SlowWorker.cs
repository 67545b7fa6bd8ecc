using System.Diagnostics;
using SsEa.Graphs;
using SsEa.Partitioning;
using SsEa.Problems;
using SsEa.Schedules;
using SsEa.Studies;
using SsEa.Studies.Results;

namespace SsEa.Benchmarks.Sections;

/// <summary>What a run without a barrier gains where one worker is slow, and what it costs.</summary>
internal static class SlowWorker
{
    private const string Model = "--graph torus:width=400,height=500 --stop never --generations 1500 --partitions 2";

    /// <summary>Each worker is bound to a core by Linux's <c>taskset</c>. The main process is not.</summary>
    public static async Task CompareAsync()
    {
        double[] paces = await Turns.MediansAsync(
            rounds: 7,
            seed => PaceAsync($"--max-lag none --seed {seed}", isDisturbed: true),
            seed => PaceAsync($"--max-lag none --seed {seed}", isDisturbed: false),
            seed => PaceAsync($"--max-lag 0 --seed {seed}", isDisturbed: true),
            seed => PaceAsync($"--max-lag 0 --seed {seed}", isDisturbed: false)
        );
        Table.Speed(
            "A worker's generation while the other shares its core, against undisturbed: `--max-lag none`",
            paces[0],
            paces[1],
            "µs"
        );
        Table.Speed("The same in lockstep", paces[2], paces[3], "µs");
    }

    /// <summary>Small islands that exchange in every generation have the most to record for their work.</summary>
    public static async Task RecordingAsync()
    {
        await using var simulator = new Simulator(threads: 2);
        var lockstep = new RunSettings(GraphSource.Parse("torus"), Problem.Parse("onemax"))
        {
            Stop = StopRule.Never,
        }.With("max-lag", "0");
        var settings = lockstep.With("max-lag", "none");
        double[] times = await Turns.MediansOfManyAsync(rounds: 7, async seed =>
        {
            var free = settings with { Seed = (ulong)seed };
            var result = (await simulator.RunAsync(free))[0];
            var other = (await simulator.RunAsync(lockstep with { Seed = (ulong)seed }))[0];
            var (seconds, bytes) = RecordAgain(free, result.Schedule!);
            return
            [
                1e3 * result.Seconds,
                1e3 * other.Seconds,
                100 * seconds / result.Seconds,
                (double)bytes / result.Paces.Sum(pace => pace.Generations),
            ];
        });
        Table.Cost(
            "5,000 generations of 8 islands on two threads, `--max-lag none` against lockstep",
            times[0],
            times[1],
            "ms"
        );
        Table.Figure("Recording and storing that schedule, as a share of the run", times[2], "%");
        Table.Figure("Its file, for each step", times[3], "bytes");
    }

    /// <summary>Recording cannot be turned off, so all its work is done once more, alone.</summary>
    private static (double Seconds, long Bytes) RecordAgain(RunSettings settings, Schedule schedule)
    {
        var layout = new Layout(settings.Graph.Nodes, settings.ChosenPartitions!.Value);
        Schedules.Step[] steps = [.. StepLog.Read(schedule.Steps, layout)];
        var scratch = Directory.CreateTempSubdirectory("ssea-benchmark-");
        try
        {
            var folder = new ScheduleFolder(scratch.FullName);
            var clock = Stopwatch.StartNew();
            var log = new StepLog(layout);
            Array.ForEach(steps, step => log.Add(step.Island, [.. step.Taken]));
            folder.Write(0, new Schedule(schedule.Key, log.ToArray(), schedule.HitSeconds, schedule.IslandSeconds));
            return (clock.Elapsed.TotalSeconds, new FileInfo(folder.PathOf(0)).Length);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    /// <summary>The microseconds that a generation takes on the faster island.</summary>
    private static async Task<double> PaceAsync(string options, bool isDisturbed)
    {
        string address = Tool.FreeAddress();
        string[] worker = ["dotnet", .. Tool.Command($"worker --join {address} --threads 1").ArgumentList];
        var scratch = Directory.CreateTempSubdirectory("ssea-benchmark-");
        List<Process> processes = [OnCore(0, worker), OnCore(1, worker)];
        try
        {
            processes.AddRange(isDisturbed ? [OnCore(1, "sh", "-c", "while :; do :; done")] : []);
            var job = await Tool.RunAsync($"{Model} {options} --listen {address} --workers 2 --out {scratch.FullName}");
            var stored = StoredResults.Read(scratch.FullName);
            return 1e6
                * (
                    stored.Cases[0].IsBarrierFree
                        ? stored
                            .ReadTable("paces")
                            .Min(row => row.Number("seconds") / row.Number("island_generations"))!
                            .Value
                        : Tool.Field(job, 0, "seconds") / Tool.Field(job, 0, "generations")
                );
        }
        finally
        {
            await Task.WhenAll(processes.Select(Child.KillAsync));
            processes.ForEach(process => process.Dispose());
            scratch.Delete(recursive: true);
        }
    }

    private static Process OnCore(int core, params string[] command) =>
        Process.Start("taskset", ["--cpu-list", $"{core}", .. command]);
}
