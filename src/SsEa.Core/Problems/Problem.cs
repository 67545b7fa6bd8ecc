using SsEa.Problems.Benchmarks;
using SsEa.Problems.External;
using SsEa.Specs;

namespace SsEa.Problems;

/// <summary>The built-in problems.</summary>
public static class Problem
{
    internal static readonly Catalog<IProblem> Catalog = new(
        "problem",
        [
            OneMax.Kind,
            NMax.Kind,
            LeadingOnes.Kind,
            Trap.Kind,
            Mmdp.Kind,
            PPeaks.Kind,
            NkLandscape.Kind,
            IsingRing.Kind,
            MaxSat.Kind,
            .. RealFunctions.Kinds,
            Tsp.Kind,
            ScorerProblem.Kind,
        ]
    );

    /// <summary>The problem that a spec names.</summary>
    /// <param name="spec">For example <c>onemax:b=640</c> or <c>nmax:L=10,b=32</c>. <c>ssea list</c> shows all.</param>
    /// <exception cref="InputException">The name, a key or a value is not allowed.</exception>
    public static IProblem Parse(string spec) => Catalog.Parse(spec, FileSource.In(""));

    /// <summary>A problem from its spec and attachment. It opens no file, and loads and runs no code.</summary>
    internal static IProblem Restore(string spec, Attachment? attachment) =>
        PluginProblem.Restore(spec) ?? Catalog.Parse(spec, FileSource.Of(attachment));

    /// <summary>A named problem's spec, or the type name of any other.</summary>
    internal static string Describe(IProblem problem) => (problem as INamedProblem)?.Spec ?? problem.GetType().Name;

    internal static Attachment? AttachmentOf(IProblem problem) => (problem as INamedProblem)?.Attachment;

    /// <summary>The same, but with a file's contents in the place of its path.</summary>
    internal static string IdentityOf(IProblem problem) =>
        AttachmentOf(problem) is { } contents
            ? $"{SpecText.NameIn(Describe(problem))}:{contents.Hash}"
            : Describe(problem);
}
