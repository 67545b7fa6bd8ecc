using System.Diagnostics;
using System.Globalization;
using SsEa.Actors.Protocol;
using SsEa.Measures;

namespace SsEa.Cli.Display;

/// <summary>How far a job is. The scheduler's thread writes it, and the display's reads it.</summary>
internal sealed class Status
{
    private readonly Lock _lock = new();
    private readonly SortedDictionary<int, (Placement Placement, GenerationMeasures? Measures)> _running = [];
    private readonly Stopwatch _clock = new();
    private int _runs;
    private int _finishedBefore;
    private int _finished;

    public bool HasStarted => _clock.IsRunning;

    public int Ended => _finishedBefore + _finished;

    public double Fraction => (double)Ended / _runs;

    /// <summary>Sets the size of the job, before it starts.</summary>
    public void Expect(int runs, int finishedBefore)
    {
        _runs = runs;
        _finishedBefore = finishedBefore;
    }

    public void Start(int run, Placement placement)
    {
        lock (_lock)
        {
            _running[run] = (placement, null);
            _clock.Start();
        }
    }

    public void Progress(int run, GenerationMeasures measures)
    {
        lock (_lock)
        {
            _running[run] = (_running[run].Placement, measures);
        }
    }

    public void End(int run)
    {
        lock (_lock)
        {
            _running.Remove(run);
            _finished++;
        }
    }

    public string Overall()
    {
        var left = _finished == 0 ? TimeSpan.Zero : _clock.Elapsed / _finished * (_runs - Ended);
        return $"{Ended} of {_runs} runs done{(left > TimeSpan.Zero ? $", about {Amounts.Duration(left)} left" : "")}";
    }

    /// <summary>A line for each of the first few runs under way.</summary>
    public string[] Running(int most)
    {
        lock (_lock)
        {
            return
            [
                .. _running
                    .Take(most)
                    .Select(run => $"run {run.Key}: {Describe(run.Value.Measures)}; {run.Value.Placement}"),
            ];
        }
    }

    private static string Best(double fitness) =>
        double.IsNaN(fitness) ? "infeasible" : fitness.ToString("G6", CultureInfo.InvariantCulture);

    private static string Describe(GenerationMeasures? measures) =>
        measures is { } now
            ? string.Create(
                CultureInfo.InvariantCulture,
                $"generation {now.Generation}, best {Best(now.BestFitness)}, "
                    + $"{Math.Floor(1000 * now.OptimalShare) / 10:F1}% optimal"
            )
            : "setting up";
}
