using SsEa.Actors.Protocol;

namespace SsEa.Actors.Tests.Faults;

internal static class Supervision
{
    /// <summary>Does what Akka's supervision does for a behaviour that outlives its failures.</summary>
    public static void ReceiveSupervised(this IBehaviour behaviour, IMessage message)
    {
        bool isKnown = true;
        try
        {
            isKnown = behaviour.Receive(message);
        }
        catch (Exception failure) when (behaviour is IRecoverableBehaviour recoverable)
        {
            recoverable.Recover(failure, message);
        }

        Assert.True(isKnown, $"{behaviour.GetType().Name} does not know {message.GetType().Name}.");
    }
}
