using SsEa.Specs;

namespace SsEa.Problems;

/// <summary>The built-in problems.</summary>
public static class Problem
{
    internal static readonly Catalog<IProblem> Catalog = new("problem", OneMax.Kind, NMax.Kind);

    /// <summary>The problem that a spec names.</summary>
    /// <param name="spec">For example <c>onemax:b=640</c> or <c>nmax:L=10,b=32</c>.</param>
    /// <exception cref="InputException">The name, a key or a value is not allowed.</exception>
    public static IProblem Parse(string spec) => Catalog.Parse(spec);

    /// <summary>A built-in problem's spec, or the type name of any other.</summary>
    internal static string Describe(IProblem problem) => (problem as IBuiltInProblem)?.Spec ?? problem.GetType().Name;
}
