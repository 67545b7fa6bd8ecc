namespace SsEa.Measures;

/// <summary>How far one island got, in a run without a barrier.</summary>
/// <param name="Island">The island's partition.</param>
/// <param name="Generations">The generations that it bred.</param>
/// <param name="Seconds">The wall-clock time until the last of them was recorded.</param>
public readonly record struct IslandPace(int Island, int Generations, double Seconds);
