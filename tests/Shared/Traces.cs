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
        );

    /// <summary>Asserts that a trace has the reference's entries, each once, in any order.</summary>
    public static void AssertMatches(TracePiece expected, TracePiece actual)
    {
        Assert.Equal(Sorted(expected).Messages, Sorted(actual).Messages);
        Assert.Equal(Sorted(expected).Optima, Sorted(actual).Optima);
        Assert.Equal(Sorted(expected).Births, Sorted(actual).Births);
    }

    private static TracePiece Sorted(TracePiece trace) =>
        new(
            [.. trace.Messages.OrderBy(message => (message.Generation, message.From, message.To))],
            [
                .. trace
                    .Optima.OrderBy(each => (each.Birth.Generation, each.Birth.Node))
                    .Select(each => each with { Hash = 0 }),
            ],
            [.. trace.Births.OrderBy(birth => (birth.Generation, birth.Node))],
            []
        );
}
