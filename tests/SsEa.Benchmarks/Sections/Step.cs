using System.Diagnostics;
using System.Runtime.Intrinsics.X86;

namespace SsEa.Benchmarks.Sections;

/// <summary>An update on one thread, against <c>Peers/plain.cpp</c>.</summary>
internal static class Step
{
    private static readonly string[] Sparse = ["ring", "random"];
    private static readonly string[] Problems = ["OneMax", "NMax"];

    public static Task PlainAsync() =>
        CompareAsync(
            from graph in Sparse.Append("complete")
            from problem in Problems
            select new Workload(graph, problem),
            rounds: 7
        );

    public static Task WeightedAsync() =>
        CompareAsync(
            from graph in Sparse
            from alpha in (decimal[])[-0.5m, 1]
            select new Workload(graph, "NMax") { Alpha = alpha, Generations = 1000 },
            rounds: 5
        );

    public static Task MillionAsync() =>
        CompareAsync(Sparse.Select(graph => new Workload(graph, "OneMax", 1_000_000) { Generations = 100 }), rounds: 3);

    /// <summary>.NET chooses its instructions as it starts, so this takes another process.</summary>
    public static async Task WithoutAvx512Async()
    {
        var start = new ProcessStartInfo("dotnet", [Child.Beside("SsEa.Benchmarks.dll"), "step"]);
        start.Environment["DOTNET_EnableAVX512"] = "0";
        foreach (string row in (await Child.RunAsync(start)).Lines[Table.HeaderLines..])
        {
            Console.WriteLine(row);
        }
    }

    private static async Task CompareAsync(IEnumerable<Workload> workloads, int rounds)
    {
        var plain = await Peer.CompileAsync("plain");
        await using var simulator = new Simulator(threads: 1);
        foreach (var work in workloads)
        {
            double[] times = await Turns.MediansAsync(
                rounds,
                seed => work.NanosecondsAsync(simulator, seed),
                seed => work.NanosecondsAsync(plain, seed)
            );
            string limit = Avx512F.IsSupported ? "" : ", without AVX-512";
            Table.Speed($"{work}{limit}, against C++", times[0], times[1], "ns");
        }
    }
}
