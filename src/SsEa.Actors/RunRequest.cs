namespace SsEa;

/// <summary>One run to do. These two decide every bit of its result.</summary>
/// <param name="Settings">What to simulate.</param>
/// <param name="Run">The run's number, from 0.</param>
public sealed record RunRequest(RunSettings Settings, int Run = 0);

/// <summary>A run that was asked for, and what it measured.</summary>
/// <param name="Request">The request, as it was given.</param>
/// <param name="Result">Its result.</param>
public sealed record CompletedRun(RunRequest Request, RunResult Result);
