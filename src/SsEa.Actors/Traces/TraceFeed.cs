using SsEa.Actors.Machines;
using SsEa.Measures;
using SsEa.Tracing;

namespace SsEa.Actors.Traces;

/// <summary>
/// Takes a coordinator's trace to the archive in pieces, and says when the run must wait for the disk.
/// </summary>
internal sealed class TraceFeed(IPost post, int epoch, TraceEditor editor)
{
    private const int PieceBytes = 1 << 20;
    private const int PiecesInFlight = 2;

    private int _inFlight;

    public bool IsCongested => _inFlight > PiecesInFlight;

    public bool IsStored => _inFlight == 0;

    public void Add(TracePiece piece, History history)
    {
        editor.Add(piece, history);
        if (editor.Bytes >= PieceBytes)
        {
            Flush(isLast: false);
        }
    }

    public void Flush(bool isLast)
    {
        _inFlight++;
        post.Send(Address.Archive, new AppendTrace(epoch, editor.Take(), isLast));
    }

    public void NoteAppended() => _inFlight--;
}
