namespace SsEa.Policies;

/// <summary>The diversity of a generation, in nats, as an <see cref="AlphaPolicy"/> sees it.</summary>
internal readonly record struct Entropies(double Genotypic, double Phenotypic);
