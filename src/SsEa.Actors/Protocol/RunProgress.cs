using SsEa.Measures;

namespace SsEa;

/// <summary>How far a run has got.</summary>
/// <param name="Run">Its number.</param>
/// <param name="Measures">Its latest generation.</param>
public sealed record RunProgress(int Run, GenerationMeasures Measures);
