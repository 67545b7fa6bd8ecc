namespace SsEa.Schedules;

/// <summary>
/// All that timing decided in a run without a barrier: which message each island took in before which of its
/// generations, and where each stopped. With the run's settings and number, it decides every bit of the result.
/// </summary>
public sealed class Schedule
{
    internal Schedule(string key, byte[] steps, double? hitSeconds, double[] islandSeconds)
    {
        Key = key;
        Steps = steps;
        HitSeconds = hitSeconds;
        IslandSeconds = islandSeconds;
    }

    /// <summary>Says which run it belongs to.</summary>
    internal string Key { get; }

    /// <summary>The bytes of a <see cref="StepLog"/>.</summary>
    internal byte[] Steps { get; }

    /// <summary>A replay reports this time and the islands', as its own would say nothing about the run.</summary>
    internal double? HitSeconds { get; }

    /// <summary>When each island's last step was recorded.</summary>
    internal double[] IslandSeconds { get; }

    internal bool IsOf(RunSettings settings, int run) => Key == settings.ForRun(run).Identity;
}
