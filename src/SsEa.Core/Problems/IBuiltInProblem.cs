namespace SsEa.Problems;

/// <summary>A problem of the catalog, which any machine can rebuild from its spec.</summary>
internal interface IBuiltInProblem : IProblem
{
    /// <summary>The spec with every key written out.</summary>
    string Spec { get; }
}
