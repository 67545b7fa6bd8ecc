namespace SsEa.Measures;

/// <summary>One row of the <see cref="MeasureTable"/>.</summary>
/// <typeparam name="T">What it is a measure of.</typeparam>
/// <param name="Name">Its column, its JSON field, and its name in checkpoints.</param>
/// <param name="Type">
/// The type of its values: int, long, ulong, double, bool or string, or one of them nullable.
/// </param>
/// <param name="Get">Its value.</param>
/// <param name="Set">
/// Puts a stored value back. Null for a measure that follows from others, and so is never sent.
/// </param>
internal sealed record Measure<T>(string Name, Type Type, Func<T, object?> Get, Func<T, object?, T>? Set)
{
    /// <summary>Whether its value is a node, which users know by its name.</summary>
    public bool IsNode { get; init; }

    /// <summary>Whether its value is a genome, which files write with the prefix of its kind.</summary>
    public bool IsGenome { get; init; }

    public bool MayBeNull { get; init; } = Nullable.GetUnderlyingType(Type) is not null;

    /// <summary>The type of the values that are not null.</summary>
    public Type ValueType { get; } = Nullable.GetUnderlyingType(Type) ?? Type;
}
