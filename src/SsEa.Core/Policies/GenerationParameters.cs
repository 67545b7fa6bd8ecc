namespace SsEa.Policies;

/// <summary>The coordinator's decisions for one generation.</summary>
/// <param name="Generation">The generation to breed.</param>
/// <param name="Alpha">The α, in weight units, with which the weights first follow the previous generation.</param>
/// <param name="Mutate">False once mutation is frozen.</param>
internal readonly record struct GenerationParameters(int Generation, long Alpha, bool Mutate);
