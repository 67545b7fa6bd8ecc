using SsEa.Problems.Genomes;

namespace SsEa.Problems.External;

/// <summary>
/// Stands for a problem whose code is the user's. It is only a description, and so is safe to take from a study file,
/// a result folder or a peer. A process's <c>UserCode</c> turns it into one that can be run.
/// </summary>
internal abstract class ExternalProblem(string spec, GenomeKind genomes, double? optimum)
    : INamedProblem,
        IHasGenomeKind
{
    public string Spec => spec;

    public GenomeKind Genomes => genomes;

    public int Length => genomes.Length;

    public double? Optimum => optimum;

    public bool IsMinimized { get; protected init; }

    public bool HasManyValues => true;

    public double Evaluate(ReadOnlySpan<ulong> genome) =>
        throw new InputException($"The problem {spec} can be scored only in a run, which is given its code.");

    /// <summary>Whether the code knows an optimum shows once the problem is bound to it.</summary>
    public virtual bool TryWriteOptimum(Span<ulong> genome) => false;
}
