using SsEa.Problems.Genomes;

namespace SsEa.Operators;

/// <summary>An operator that changes genomes, and so is made for some kinds of them.</summary>
internal interface IVariation
{
    /// <summary>What it needs, such as "bits or reals", if these genomes are not that. Otherwise null.</summary>
    string? Lacks(GenomeKind genomes);
}
