using SsEa.Specs;

namespace SsEa.Problems;

/// <summary>A problem that any process can rebuild from its spec and its attachment.</summary>
internal interface INamedProblem : IProblem
{
    /// <summary>About how much memory its tables take.</summary>
    double Bytes => 0;

    /// <summary>Whether nearly every genome may have a fitness of its own, which takes memory to count.</summary>
    bool HasManyValues => false;

    /// <summary>The spec with every key written out.</summary>
    string Spec { get; }

    /// <summary>What it read from the file that its spec names.</summary>
    Attachment? Attachment => null;
}
