using SsEa.Actors.Protocol;
using SsEa.Actors.Wire;

namespace SsEa.Actors.Connections;

/// <summary>
/// The first record on a connection. For Akka's connections to the main process its bytes never change, so that any two
/// versions can at least tell each other why not.
/// </summary>
/// <param name="Callee">The id of the process that the connection is meant for.</param>
/// <param name="Caller">For a direct connection, the id of the process that makes it. Akka's have none.</param>
internal sealed record Greeting(int Callee, int? Caller = null)
{
    private const string Word = "SsEa";

    public static Greeting Read(BinaryReader r)
    {
        if (r.Text() != Word)
        {
            throw new InvalidDataException("The caller is not SsEa.");
        }

        int? caller = r.Flag() ? r.Int() : null;
        return new Greeting(r.BaseStream.Position < r.BaseStream.Length ? r.Int() : ActorId.Main, caller);
    }

    public void Write(BinaryWriter w)
    {
        w.Text(Word).Flag(Caller is not null);
        if (Caller is { } caller)
        {
            w.Int(caller);
        }

        if (Callee != ActorId.Main)
        {
            w.Int(Callee);
        }
    }
}
