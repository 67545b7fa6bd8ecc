namespace SsEa.Operators.Selections;

/// <summary>How a node picks the parent of its child.</summary>
internal interface ISelection
{
    /// <summary>False if it never calls <see cref="INeighbours.PickAtRandom"/>, so that α would do nothing.</summary>
    bool UsesEdgeWeights => true;

    /// <summary>Returns one of the neighbours.</summary>
    int Select(INeighbours neighbours, SelectionDraws random);
}

/// <summary>
/// The candidates of one node: its neighbours, and with <c>self=true</c> the node itself. Each is a handle that depends
/// on the layout, so never compare two with &lt;. A node without any is its own neighbour. A higher fitness is always
/// better here.
/// </summary>
internal interface INeighbours
{
    int Count { get; }

    /// <summary>The neighbour at an index, in the order of the nodes' numbers.</summary>
    int this[int index] { get; }

    double FitnessOf(int neighbour);

    /// <summary>
    /// The index of one of them for a random word: by edge weight (Eq. 12), or else uniformly (Eq. 1).
    /// </summary>
    int IndexAtRandom(int word);

    /// <summary>The neighbour at <see cref="IndexAtRandom"/>.</summary>
    int PickAtRandom(int word);

    /// <summary>The fittest of so many picks at random, each by the next word. Of equals it is the first.</summary>
    int PickFittestOf(int picks, SelectionDraws random);

    /// <summary>The fittest. The random word chooses among those that tie.</summary>
    int PickFittest(int word);
}
