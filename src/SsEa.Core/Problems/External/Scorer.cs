using System.Collections.Concurrent;
using SsEa.Problems.Genomes;

namespace SsEa.Problems.External;

/// <summary>
/// The user's scoring program: as many copies as there are threads that ask at once, kept for the next.
/// </summary>
/// <param name="command">A command for the shell.</param>
/// <param name="timeout">How long a copy may be silent while it owes an answer.</param>
internal sealed class Scorer(string command, TimeSpan timeout) : IDisposable
{
    public static readonly TimeSpan DefaultTimeout = TimeSpan.FromSeconds(60);

    private readonly ConcurrentStack<ScorerProcess> _idle = new();
    private readonly ConcurrentDictionary<ScorerProcess, bool> _all = new();

    public IProblem For(ExternalProblem description) => new Scored(this, description);

    /// <summary>Ends every copy. A later question starts a new one.</summary>
    public void Dispose()
    {
        while (_idle.TryPop(out var process))
        {
            process.EndInput();
        }

        _all.Keys.ToList().ForEach(End);
    }

    private void Score(ReadOnlySpan<ulong> genomes, GenomeKind kind, Span<double> fitness)
    {
        if (!_idle.TryPop(out var process))
        {
            _all[process = new ScorerProcess(command, timeout)] = true;
        }

        try
        {
            process.Score(genomes, kind, fitness);
            _idle.Push(process);
        }
        catch
        {
            End(process);
            throw;
        }
    }

    private void End(ScorerProcess process)
    {
        if (_all.TryRemove(process, out _))
        {
            process.Dispose();
        }
    }

    private sealed class Scored(Scorer scorer, ExternalProblem description)
        : IBatchProblem,
            IRemoteProblem,
            IHasGenomeKind
    {
        public GenomeKind Genomes => description.Genomes;

        public int Length => description.Length;

        public double? Optimum => description.Optimum;

        public double Evaluate(ReadOnlySpan<ulong> genome)
        {
            double fitness = 0;
            EvaluateAll(genome, new Span<double>(ref fitness));
            return fitness;
        }

        public void EvaluateAll(ReadOnlySpan<ulong> genomes, Span<double> fitness) =>
            scorer.Score(genomes, Genomes, fitness);
    }
}
