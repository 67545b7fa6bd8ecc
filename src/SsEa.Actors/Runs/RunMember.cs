using SsEa.Actors.Protocol;

namespace SsEa.Actors.Runs;

/// <summary>A machine that belongs to one attempt at a run. If it throws, the run fails with that cause.</summary>
internal abstract class RunMember(IBehaviourContext context, int epoch) : IBehaviour
{
    protected IBehaviourContext Context => context;

    protected int Epoch => epoch;

    /// <summary>Who this is, at the start of a sentence.</summary>
    protected abstract string Name { get; }

    public void Receive(IMessage message)
    {
        try
        {
            Handle(message);
        }
        catch (Exception failure)
        {
            // A restart would lose the genomes, and silence would leave the barrier open for ever.
            context.Send(ActorId.Scheduler, new RunFailed(epoch, $"{Name} failed: {failure.Message}", failure));
            context.Stop();
        }
    }

    protected abstract void Handle(IMessage message);
}
