using SsEa.Actors.Protocol;
using SsEa.Problems.External;

namespace SsEa.Actors.Runs;

/// <summary>
/// Has this process's own code score some fixed genomes, before the process is given runs of the problem.
/// </summary>
internal sealed class CodeCheckBehaviour(IBehaviourContext context, int host, UserCode code) : IBehaviour
{
    public bool Receive(IMessage message)
    {
        if (message is not CheckCode check)
        {
            return false;
        }

        string fingerprint = ExternalProblem.FingerprintOf(code.Bind(check.Run.Problem));
        context.Send(ActorId.Scheduler, new CodeChecked(check.Epoch, host, fingerprint));
        context.Stop();
        return true;
    }
}
