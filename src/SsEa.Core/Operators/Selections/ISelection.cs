using SsEa.Randomness;

namespace SsEa.Operators.Selections;

/// <summary>How a node picks the parent of its child.</summary>
internal interface ISelection
{
    /// <summary>False if it never calls <see cref="INeighbours.PickAtRandom"/>, so that α would do nothing.</summary>
    bool UsesEdgeWeights => true;

    /// <summary>Returns one of the neighbours.</summary>
    int Select(INeighbours neighbours, NodeDraws random);
}

/// <summary>
/// The neighbours of one node, as they were in the previous generation. A neighbour is a handle that depends on the
/// layout, so never compare two with &lt;. A node without any is its own neighbour.
/// </summary>
internal interface INeighbours
{
    int Count { get; }

    /// <summary>The neighbour at an index, in the order of the nodes' numbers.</summary>
    int this[int index] { get; }

    double FitnessOf(int neighbour);

    /// <summary>One of them for a random word: by edge weight (Eq. 12), or else uniformly (Eq. 1).</summary>
    int PickAtRandom(int word);

    /// <summary>The fittest. The random word chooses among those that tie.</summary>
    int PickFittest(int word);
}
