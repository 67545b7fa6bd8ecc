using SsEa.Actors.Protocol;
using SsEa.Evolution;
using SsEa.OwnCode;

namespace SsEa.Actors.Runs;

/// <summary>
/// Has this process's own code answer some fixed inputs, before the process is given runs that need it.
/// </summary>
internal sealed class CodeCheckBehaviour(IBehaviourContext context, int host, UserCode code) : IBehaviour
{
    public bool Receive(IMessage message)
    {
        if (message is not CheckCode check)
        {
            return false;
        }

        string? fingerprint = CodeProbe.FingerprintOf(check.Run, code);
        context.Send(ActorId.Scheduler, new CodeChecked(check.Epoch, host, fingerprint));
        context.Stop();
        return true;
    }
}
