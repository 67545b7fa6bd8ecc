using System.Net;

namespace SsEa.Actors.Connections;

/// <summary>What lets a process talk beyond its own machine: a key, or the user's word that none is wanted.</summary>
internal sealed record Security(ClusterKey? Key = null, bool IsInsecure = false)
{
    public void Permit(IPEndPoint endpoint)
    {
        if (Key is null && !IsInsecure && !IPAddress.IsLoopback(endpoint.Address))
        {
            throw new InputException(
                $"{endpoint} is not a loopback address, so it needs --key FILE (make one with ssea keygen), "
                    + "or --insecure on a network where you trust everyone."
            );
        }
    }
}
