using SsEa.Schedules;

namespace SsEa;

/// <summary>One run to do. These two decide every bit of its result, unless it has no barrier.</summary>
/// <param name="Settings">What to simulate.</param>
/// <param name="Run">The run's number, from 0.</param>
public sealed record RunRequest(RunSettings Settings, int Run = 0)
{
    /// <summary>The <see cref="RunResult.Schedule"/> of an earlier run without a barrier, to repeat that run.</summary>
    public Schedule? Schedule { get; init; }
}

/// <summary>A run that was asked for, and what it measured.</summary>
/// <param name="Request">The request, as it was given.</param>
/// <param name="Result">Its result.</param>
public sealed record CompletedRun(RunRequest Request, RunResult Result);
