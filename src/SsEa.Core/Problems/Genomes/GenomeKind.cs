using System.Runtime.CompilerServices;

namespace SsEa.Problems.Genomes;

/// <summary>
/// What a problem's genomes are made of. To the pool, boundaries, checkpoints and digests, a genome is only some
/// 64-bit words. Equal genomes must have equal words.
/// </summary>
/// <param name="length">The genes in a genome.</param>
/// <param name="words">The words that they take.</param>
internal abstract class GenomeKind(int length, int words)
{
    private static readonly ConditionalWeakTable<IProblem, GenomeKind> Known = [];

    public int Length => length;

    public int Words => words;

    /// <summary>What messages call such genomes: "bits", "reals" or "permutations".</summary>
    public abstract string Noun { get; }

    /// <summary>How far from the problem's optimum a fitness is still optimal.</summary>
    public virtual double Tolerance => 0;

    /// <summary>Whether it means anything to tell optimal genomes apart, and to count them.</summary>
    public virtual bool HasDistinctOptima => true;

    /// <summary>How many optimal genomes a run lists.</summary>
    public virtual int ListedOptima => Limits.ListedOptima(64 * words);

    public virtual double DefaultMutationRate => 1.0 / length;

    /// <summary>What files put before a genome's text.</summary>
    public virtual string Prefix => "";

    /// <exception cref="InputException">The problem's length or bounds are not allowed.</exception>
    public static GenomeKind Of(IProblem problem) =>
        problem is IHasGenomeKind declared ? declared.Genomes : Known.GetValue(problem, FromInterfaces);

    /// <summary>Turns uniformly random words into a uniformly random genome.</summary>
    public abstract void Shape(Span<ulong> genome);

    /// <summary>The genome as a scorer gets it.</summary>
    public abstract string Format(ReadOnlySpan<ulong> genome);

    /// <summary>
    /// Reads what <see cref="Format"/> wrote, with or without the prefix. Returns what is wrong, if anything.
    /// </summary>
    public abstract string? Parse(string text, Span<ulong> genome);

    /// <summary>
    /// Gives a genome from outside its one form in words. Returns why it is not of this kind, if it is not.
    /// </summary>
    public abstract string? Admit(Span<ulong> genome);

    /// <summary>The genome as results have it.</summary>
    public string TextOf(ReadOnlySpan<ulong> genome) => Prefix + Format(genome);

    /// <summary>What stands for an optimal genome wherever optima are told apart.</summary>
    public UInt128 OptimumHashOf(ReadOnlySpan<ulong> genome) => HasDistinctOptima ? Genome.HashOf(genome) : 0;

    protected static string[] GenesIn(string text) => text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    protected string WrongLength(int found, string genes) =>
        $"the genome has {found} {genes}, but the problem's have {length}";

    private static GenomeKind FromInterfaces(IProblem problem) =>
        problem switch
        {
            IRealProblem real => RealGenomes.Of(real),
            IPermutationProblem => new Permutations(problem.Length),
            _ => new BitStrings(problem.Length),
        };
}

/// <summary>A problem that names its kind of genome, instead of showing it by its interface.</summary>
internal interface IHasGenomeKind
{
    GenomeKind Genomes { get; }
}
