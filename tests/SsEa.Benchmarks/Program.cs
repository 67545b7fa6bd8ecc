using SsEa.Benchmarks;

// Each figure is the median of several rounds. What is compared takes turns within a round, so a machine whose speed
// drifts slows both sides alike.
Dictionary<string, Func<Task>> sections = new()
{
    ["step"] = StepBenchmark.RunAsync,
    ["cluster"] = ClusterBenchmark.RunAsync,
};
if (args.Except(sections.Keys).Any())
{
    Console.Error.WriteLine($"Name any of these sections, or none for all: {string.Join(", ", sections.Keys)}.");
    return 2;
}

foreach (string name in args is [] ? [.. sections.Keys] : args)
{
    await sections[name]();
    Console.WriteLine();
}

return 0;
