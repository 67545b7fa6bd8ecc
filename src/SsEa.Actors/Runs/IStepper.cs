using SsEa.Actors.Protocol;
using SsEa.Evolution;

namespace SsEa.Actors.Runs;

/// <summary>Decides when a partition breeds, and does its messaging with the neighbours and the coordinator.</summary>
internal interface IStepper
{
    /// <summary>The nodes hold their first generation, whether made or restored.</summary>
    void Begin(bool isRestored);

    /// <summary>Returns false for a message that it does not know.</summary>
    bool Receive(IMessage message);

    /// <summary>Adds what it must keep to a piece of a checkpoint.</summary>
    NodeStates Save(NodeStates piece, bool isFirst) => piece;

    /// <summary>Gives the nodes a piece of a checkpoint that was taken in one of the run's generations.</summary>
    void Restore(int generation, NodeStates piece);
}
