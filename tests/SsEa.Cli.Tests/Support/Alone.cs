namespace SsEa.Cli.Tests;

/// <summary>The tests that depend on the failure detector's clock. They run after the others, one at a time.</summary>
[CollectionDefinition(nameof(Alone), DisableParallelization = true)]
public sealed class Alone;
