namespace SsEa.Schedules;

/// <summary>A message that an island took in.</summary>
/// <param name="From">The island that sent it.</param>
/// <param name="Sent">That island's own generation at the time.</param>
internal readonly record struct Intake(int From, int Sent);

/// <summary>One generation of one island, in a run without a barrier.</summary>
/// <param name="Number">Its place in the schedule, from 1. Step 0 stands for generation 0 of all islands.</param>
/// <param name="Generation">The run's generation that it is a part of.</param>
/// <param name="Island">The island.</param>
/// <param name="IslandGeneration">The island's own generation that it bred.</param>
/// <param name="Taken">What the island took in just before, by sender and age.</param>
internal readonly record struct Step(int Number, int Generation, int Island, int IslandGeneration, Intake[] Taken);
