using SsEa.Specs;

namespace SsEa.Problems;

/// <summary>A problem that any process can rebuild from its spec and its attachment.</summary>
internal interface INamedProblem : IProblem
{
    /// <summary>The spec with every key written out.</summary>
    string Spec { get; }

    /// <summary>What it read from the file that its spec names.</summary>
    Attachment? Attachment => null;
}
