using SsEa.Measures;
using SsEa.Settings;

namespace SsEa.Core.Tests.Evolution;

public class MigrationTests
{
    public static IEnumerable<object[]> Relays =>
        from islands in (int[])[2, 3, 8]
        from every in (int[])[1, 2, 5]
        from delay in (int[])[0, 1, 4, 5, 7]
        select new object[] { islands, every, delay };

    [Fact]
    public void Any_migration_speeds_and_lists_give_the_references_run_and_trace() =>
        AnySettings.Islands.Check(500, settings =>
        {
            var (expected, (result, trace, _)) = (new Reference(settings), Lockstep.Trace(settings));

            Reference.AssertMatches(expected.Result, result);
            Traces.AssertMatches(expected.Trace, trace);
        });

    [Theory]
    [MemberData(nameof(Relays))]
    public void A_relay_round_a_one_way_ring_takes_exactly_its_formula(int islands, int every, int delay)
    {
        var settings = Planted($"complete:n={islands}")
            .With("migration", "best")
            .With("migration-topology", "one-way-ring")
            .With("exchange-every", $"{every}")
            .With("message-delay", $"{delay}");

        Assert.Equal(
            ((islands - 2) * every * (int)Math.Ceiling((1.0 + delay) / every)) + 1 + delay,
            Lockstep.Run(settings, islands).Fct
        );
    }

    [Theory]
    [InlineData("ring", 8, 4, 16)]
    [InlineData("ring", 2, 1, 2)]
    [InlineData("one-way-ring", 8, 7, 8)]
    [InlineData("star", 8, 1, 14)]
    [InlineData("torus", 12, 3, 48)]
    [InlineData("hypercube", 16, 4, 64)]
    [InlineData("complete", 5, 1, 20)]
    public void An_optimum_reaches_the_last_island_after_its_distance(
        string topology,
        int islands,
        int distance,
        int links
    )
    {
        var result = Lockstep.Run(
            Planted($"complete:n={islands}").With("migration", "best").With("migration-topology", topology),
            islands
        );

        Assert.Equal((distance, distance * links), (result.Fct!.Value, (int)result.Islands!.Messages));
    }

    [Fact]
    public void A_graph_file_says_how_many_islands_there_are_and_links_them()
    {
        using var scratch = new Scratch();
        var settings = Planted("complete:n=5")
            .With("migration", "best")
            .With("migration-topology", scratch.Write("path.txt", "0 4\n4 1\n1 3\n3 2\n"));

        var result = Lockstep.Run(settings with { RecordArrivals = true });

        Assert.Equal([0, 4, 1, 3, 2], result.Arrivals.Select(arrival => arrival.Node));
        Assert.Equal(new Arrival(2, 4, 3, ArrivalKind.Migration), result.Arrivals[^1]);
    }

    /// <summary>The figures are those of an independent implementation in C++, with its runs.</summary>
    [Theory]
    [InlineData(
        1,
        "onemax:b=100",
        "migration=best migration-topology=complete stop=hit",
        3000,
        149.06,
        43.06,
        null,
        null
    )]
    [InlineData(
        1,
        "onemax:b=100",
        "migration=best migration-topology=one-way-ring stop=hit",
        3000,
        197.136,
        41.87,
        null,
        null
    )]
    [InlineData(16, "onemax:b=200", "migration=best:count=2 exchange-every=10", 500, 272.772, 12.45, 304.874, 12.6)]
    [InlineData(
        16,
        "onemax:b=200",
        "migration=random migration-topology=star exchange-every=5 message-loss=0.3 message-delay=2",
        500,
        326.292,
        16.91,
        368.05,
        19.05
    )]
    public void Eight_islands_take_as_long_as_in_another_implementation(
        int size,
        string problem,
        string options,
        int theirRuns,
        double fht,
        double fhtDeviation,
        double? fct,
        double? fctDeviation
    )
    {
        const int Runs = 120;
        var settings = Results.Settings($"complete:n={8 * size}", problem, options);

        RunResult[] results = [.. Enumerable.Range(0, Runs).Select(run => Lockstep.Run(settings, run: run))];

        double errorsInADeviation = 4 * Math.Sqrt((1.0 / Runs) + (1.0 / theirRuns));
        Assert.Equal(fht, results.Average(result => result.Fht!.Value), errorsInADeviation * fhtDeviation);
        if (fct is not null)
        {
            Assert.Equal(
                fct.Value,
                results.Average(result => result.Fct!.Value),
                errorsInADeviation * fctDeviation!.Value
            );
        }
    }

    [Fact]
    public void Half_speed_everywhere_doubles_a_rings_takeover_time_and_not_its_evaluations()
    {
        const int Runs = 200;
        var settings = Planted("ring:n=80,k=2") with { Partitions = 4 };
        RunResult[] At(string speed) =>
            [.. Enumerable.Range(0, Runs).Select(run => Lockstep.Run(settings.With("island-speeds", speed), run: run))];

        var (full, half) = (At("1"), At("0.5"));

        double mean = full.Average(result => result.Fct!.Value);
        double deviation = Math.Sqrt(full.Average(result => Math.Pow(result.Fct!.Value - mean, 2)));
        Assert.Equal(mean, half.Average(result => result.Fct!.Value / 2.0), 4 * deviation * Math.Sqrt(2.0 / Runs));
        Assert.All(half, result =>
            Assert.Equal((0, 80L * (1 + (result.Fct!.Value / 2))), (result.Fct.Value % 2, result.Evaluations))
        );
    }

    [Fact]
    public void Slow_islands_go_on_until_they_have_used_the_evaluations()
    {
        var settings = Results.Settings("ring:n=40", "onemax:b=900").With("island-speeds", "1,0.1") with
        {
            Partitions = 2,
            MaxEvaluations = 700,
        };

        var result = Lockstep.Run(settings);

        Assert.Equal((30, 700), (result.Generations, result.Evaluations));
    }

    [Theory]
    [InlineData("selection", "uniform,Tournament:size=3,self=true , rank", "uniform,tournament:size=3,self=true,rank")]
    [InlineData("selection", "tournament:size=2,tournament", "tournament")]
    [InlineData("mutation-rate", "1e-2, 0.50", "0.01,0.5")]
    [InlineData("island-speeds", "1.0,0.50", "1,0.5")]
    [InlineData("island-speeds", "0.5,0.5", "0.5")]
    [InlineData("island-speeds", "1,0.5,1,0.5", "1,0.5")]
    [InlineData("mutation-rate", "0.1,0.2,0.1", "0.1,0.2,0.1")]
    [InlineData("migration", "Best:count=1,accept=Always", "best:accept=always")]
    public void A_value_has_one_spelling_and_makes_islands(string key, string given, string stored)
    {
        var settings = Planted("ring:n=40").With(key, given);

        Assert.Equal(stored, SettingTable.Named(key).Get(settings));
        Assert.Equal(8, settings.ChosenPartitions);
    }

    [Fact]
    public void Setting_a_property_ends_its_list() =>
        Assert.Equal(
            0.5,
            (Planted("ring:n=40").With("mutation-rate", "0.1,0.2") with { MutationRate = 0.5 })
                .ForIsland(1)
                .MutationRate
        );

    [Theory]
    [InlineData("mutation-rate=0,05", "not '0,05'. Use a decimal point.")]
    [InlineData("island-speeds=1,0,5", "not '1,0,5'. Use a decimal point.")]
    [InlineData("island-speeds=1,1.5", "each speed must be a number above 0 and at most 1")]
    [InlineData("island-speeds=0", "each speed must be a number above 0")]
    [InlineData("island-speeds=1e-40", "each speed")]
    [InlineData("island-speeds=1,", "each speed must be a number")]
    [InlineData(
        "island-speeds=1,0.5,0.2 partitions=2",
        "island-speeds lists 3 values, but there are only 2 island(s)."
    )]
    [InlineData("crossover=none,order", "The crossover 'order' needs")]
    [InlineData("selection=uniform,best alpha=1", "The selection 'best' ignores edge weights")]
    [InlineData("migration=best:count=0", "count must be a whole number from 1")]
    [InlineData(
        "migration=best migration-topology=hypercube partitions=6",
        "needs a power of 2 as the number of islands, and there are 6."
    )]
    [InlineData("migration=best migration-topology=torus partitions=7", "two rows or more")]
    [InlineData("migration-topology=rign", "Did you mean 'ring'?")]
    [InlineData("max-lag=-1", "max-lag, unless it is none, must be a whole number from 0")]
    [InlineData("max-lag=2 alpha=feedback:target=2", "A feedback alpha needs")]
    [InlineData("max-lag=none freeze-mutation=true", "freeze-mutation needs all islands")]
    [InlineData("max-lag=1 island-speeds=0.5", "island-speeds simulates slow islands under a barrier.")]
    public void Bad_settings_are_refused_with_the_reason(string options, string reason) =>
        Assert.Contains(
            reason,
            Assert.Throws<InputException>(() => Planted("ring:n=40").WithAll(options).Validate()).Message
        );

    private static RunSettings Planted(string graph) =>
        Results.Settings(graph, "onemax:b=64") with
        {
            Plant = "0",
            MutationRate = 0,
        };
}
