using SsEa.Measures;
using SsEa.Schedules;
using SsEa.Tracing;

namespace SsEa.Testing;

/// <summary>The part of the reference that follows a schedule, written from <c>docs/no-barrier.md</c>.</summary>
internal sealed partial class Reference
{
    /// <summary>
    /// Takes a schedule's steps, and asserts that each was allowed, and that the run was right to end.
    /// </summary>
    private void Follow(Schedule schedule)
    {
        var (lag, every) = (_settings.Coupling!.MaxLag!.Value, _settings.Coupling.ExchangeEvery!.Value);
        int last = (int)
            Math.Min(_settings.Generations, (_settings.MaxEvaluations / _population.Length) - 1 ?? int.MaxValue);
        Array.ForEach(Islands(), island => _islands.Send(island, 0, _population));
        long updates = 0;
        foreach (var (index, (island, messages)) in ReferenceSchedule.StepsOf(schedule).Index())
        {
            updates += _layout.SizeOf(island);
            int generation = (int)Math.Ceiling((double)updates / _population.Length);
            if (generation > _history.Count)
            {
                Measure(generation - 1);
            }

            int own = _bred[island];
            _times[(island, own + 1)] = (index + 1, generation);
            Step(island, own + 1, messages, own == 0 ? 0 : Math.Round(_settings.Alpha.Choose(own, null, 0), 9));
            _islands.Send(island, own + 1, _population);
            NoteEvents(index + 1, generation);

            Assert.True(own < last, "An island passes the generation limit.");
            Assert.All(messages, message => Assert.InRange(own - message.Generation, -lag, lag));
            Assert.False(own - _islands.OldestFor(island) >= lag, "An island breeds on without a message that is due.");
            Assert.All(_islands.NeighboursOf(island), other => Assert.True(own - _bred[other] < (long)lag + every));
        }

        if (updates > 0)
        {
            Measure(_history.Count);
        }

        Assert.True(_bred.All(bred => bred == last) || ShouldStop(), "The run ends for no reason.");
    }

    /// <summary>The step and the run's generation of an island's own generation.</summary>
    private (int Step, int Generation) TimeOf(int island, int generation) =>
        _times.GetValueOrDefault((island, generation), (generation, generation));

    private Birth Retimed(Birth birth)
    {
        var (time, seen) = (
            TimeOf(_layout.OwnerOf(birth.Node), birth.Generation),
            TimeOf(_layout.OwnerOf(Math.Max(0, birth.Source)), birth.Seen)
        );
        return birth with
        {
            Step = time.Step,
            Generation = time.Generation,
            SeenStep = seen.Step,
            Seen = seen.Generation,
        };
    }

    private BoundaryMessage Retimed(BoundaryMessage message) =>
        message with
        {
            Step = TimeOf(message.From, message.Generation).Step,
            Generation = TimeOf(message.From, message.Generation).Generation,
        };

    /// <summary>Wall-clock times are taken as the schedule has them.</summary>
    private RunResult WithTiming(RunResult result, Schedule? schedule)
    {
        int?[] sizes = _settings.IsTimed ? [.. _islands.Lags.Select(each => each.Lag < 0 ? -each.Lag : each.Lag)] : [];
        return result with
        {
            MeanAbsoluteLag = sizes.Average(),
            GreatestAbsoluteLag = sizes.Max(),
            Schedule = schedule,
            HitSeconds = schedule?.HitSeconds,
            Lags = schedule is null
                ? []
                : [.. ReferenceSchedule.LinksOf(_islands.Lags, _settings.Coupling!.ExchangeEvery!.Value)],
            Paces = schedule is null
                ? []
                :
                [
                    .. Islands()
                        .Select(island => new IslandPace(island, _bred[island], schedule.IslandSeconds[island])),
                ],
        };
    }
}
