using SsEa.Problems;

namespace SsEa.Cli.Tests;

/// <summary>
/// A plugin with which a test holds a job back: NMax, but a process scores only as many genomes as the file
/// <c>gate</c> says. When it has to wait, it makes the file <c>held</c>. Without a gate it never waits.
/// </summary>
public sealed class Gated(int blocks, int bits) : IProblem
{
    private static long _scored;
    private static long _allowed;

    private readonly IProblem _problem = Problem.Parse($"nmax:L={blocks},b={bits}");

    public static string Option { get; } = $"--plugin \"{typeof(Gated).Assembly.Location}\"";

    public int Length => _problem.Length;

    public double? Optimum => _problem.Optimum;

    public double Evaluate(ReadOnlySpan<ulong> genome)
    {
        for (
            long turn = Interlocked.Increment(ref _scored);
            turn > _allowed && turn > (_allowed = ReadGate());
            Thread.Sleep(10)
        )
        {
            File.Open("held", FileMode.OpenOrCreate, FileAccess.Read, FileShare.ReadWrite).Dispose();
        }

        return _problem.Evaluate(genome);
    }

    private static long ReadGate()
    {
        try
        {
            return long.TryParse(File.ReadAllText("gate"), out long allowed) ? allowed : 0;
        }
        catch (IOException error)
        {
            return error is FileNotFoundException ? long.MaxValue : 0;
        }
    }
}
