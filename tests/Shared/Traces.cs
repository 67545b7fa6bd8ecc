using SsEa.Tracing;

namespace SsEa.Testing;

internal static class Traces
{
    public static TracePiece Join(IEnumerable<TracePiece> pieces) =>
        new(
            [.. pieces.SelectMany(piece => piece.Messages)],
            [.. pieces.SelectMany(piece => piece.Optima)],
            [.. pieces.SelectMany(piece => piece.Births)],
            [.. pieces.SelectMany(piece => piece.Snapshots)]
        )
        {
            Bests = [.. pieces.SelectMany(piece => piece.Bests)],
            Losses = [.. pieces.SelectMany(piece => piece.Losses)],
            Steps = [.. pieces.SelectMany(piece => piece.Steps)],
        };

    /// <summary>Asserts that a trace has the reference's entries, each once, in any order.</summary>
    public static void AssertMatches(TracePiece expected, TracePiece actual)
    {
        Assert.Equal(Sorted(expected).Messages, Sorted(actual).Messages);
        Assert.Equal(Sorted(expected).Optima, Sorted(actual).Optima);
        Assert.Equal(Sorted(expected).Births, Sorted(actual).Births);
        Assert.Equal(Sorted(expected).Bests, Sorted(actual).Bests);
        Assert.Equal(Sorted(expected).Losses, Sorted(actual).Losses);
    }

    private static TracePiece Sorted(TracePiece trace) =>
        new(
            [.. trace.Messages.OrderBy(message => (message.Step, message.From, message.To))],
            [
                .. trace
                    .Optima.OrderBy(each => (each.Birth.Step, each.Birth.Node, each.Birth.Turn))
                    .Select(each => each with { Hash = 0 }),
            ],
            [.. trace.Births.OrderBy(birth => (birth.Step, birth.Node, birth.Turn))],
            []
        )
        {
            Bests =
            [
                .. trace
                    .Bests.OrderBy(each => (each.Birth.Step, each.Birth.Node, each.Birth.Turn))
                    .Select(each => each with { Hash = 0 }),
            ],
            Losses = [.. trace.Losses.OrderBy(loss => (loss.Step, loss.Node, loss.Turn))],
        };
}
