using SsEa.Partitioning;
using SsEa.Schedules;

namespace SsEa.Tracing;

/// <summary>
/// Puts the traces of islands without a barrier on one time axis. Each island writes its own generations, and those
/// become the run's steps and generations.
/// </summary>
internal sealed class Timeline
{
    private readonly Layout _layout;

    // By island and its own generation.
    private readonly List<(int Step, int Generation)>[] _times;
    private readonly Snapshot[] _latest;
    private int _generation;

    /// <param name="layout">Who owns the nodes.</param>
    /// <param name="earlier">The steps before a checkpoint.</param>
    /// <param name="snapshots">Each island's snapshot after them.</param>
    public Timeline(Layout layout, IEnumerable<Step> earlier, Snapshot[] snapshots)
    {
        _layout = layout;
        _latest = snapshots;
        _times = Array.ConvertAll(snapshots, _ => new List<(int, int)> { (0, 0) });
        foreach (var step in earlier)
        {
            Note(step);
        }
    }

    /// <summary>The piece of a step. The first step of a generation brings the snapshots of the one before.</summary>
    public TracePiece Place(Step step, TracePiece piece)
    {
        bool endsFrame = step.Generation > _generation && Snapshot.IsDue(_layout.Nodes, _generation);
        Snapshot[] frame = endsFrame ? Frame() : [];
        Note(step);
        _latest[step.Island] = piece.Snapshots[0];
        return Retime(piece) with { Snapshots = frame, Steps = ScheduleEntry.Of(step) };
    }

    /// <summary>The snapshots of all islands as they are now.</summary>
    public Snapshot[] Frame() => Array.ConvertAll(_latest, snapshot => snapshot with { Generation = _generation });

    /// <summary>An island's piece on the run's time axis, without its snapshots.</summary>
    public TracePiece Retime(TracePiece piece) =>
        new(
            Array.ConvertAll(piece.Messages, Retime),
            Array.ConvertAll(piece.Optima, optimum => optimum with { Birth = Retime(optimum.Birth) }),
            Array.ConvertAll(piece.Births, Retime),
            []
        )
        {
            Bests = Array.ConvertAll(piece.Bests, best => best with { Birth = Retime(best.Birth) }),
            Losses = Array.ConvertAll(piece.Losses, Retime),
        };

    private void Note(Step step)
    {
        _times[step.Island].Add((step.Number, step.Generation));
        _generation = step.Generation;
    }

    private BoundaryMessage Retime(BoundaryMessage message)
    {
        var (step, generation) = _times[message.From][message.Generation];
        return message with { Generation = generation, Step = step };
    }

    private Birth Retime(Birth birth)
    {
        var (step, generation) = TimeOf(birth.Node, birth.Generation);
        var (seenStep, seen) = birth.Source < 0 ? (-1, -1) : TimeOf(birth.Source, birth.Seen);
        return birth with { Generation = generation, Step = step, Seen = seen, SeenStep = seenStep };
    }

    private Loss Retime(Loss loss)
    {
        var (step, generation) = TimeOf(loss.Node, loss.Generation);
        return loss with { Generation = generation, Step = step };
    }

    private (int Step, int Generation) TimeOf(int node, int ownGeneration) =>
        _times[_layout.OwnerOf(node)][ownGeneration];
}
