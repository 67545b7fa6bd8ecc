using System.IO.Hashing;
using System.Runtime.InteropServices;
using SsEa.Randomness;

namespace SsEa.Problems.External;

/// <summary>
/// Stands for a problem whose code is the user's. It is only a description, and so is safe to take from a study file,
/// a result folder or a peer. <see cref="UserCode"/> turns it into one that can be run.
/// </summary>
internal abstract class ExternalProblem(string spec, int length, double? optimum) : INamedProblem
{
    private const int Probes = 16;

    public string Spec => spec;

    public int Length => length;

    public double? Optimum => optimum;

    public bool HasManyValues => true;

    /// <summary>
    /// A hash of what a problem makes of some fixed genomes. Each machine brings its own copy of the code, and this
    /// shows whether the copies agree.
    /// </summary>
    public static string FingerprintOf(IProblem problem)
    {
        var stream = new RandomStream(0, 0, Purpose.Instance);
        double[] answers = new double[Probes];
        for (int probe = 0; probe < Probes; probe++)
        {
            // From all zeros to all ones, as many problems tell random genomes apart poorly.
            ulong[] genome = Genome.Parse(
                string.Concat(
                    Enumerable
                        .Range(0, problem.Length)
                        .Select(bit => RandomStream.Below((int)stream.Draw(probe, bit), Probes - 1) < probe ? '1' : '0')
                )
            );
            answers[probe] = problem.Evaluate(genome) + 0.0;
        }

        return $"h{XxHash3.HashToUInt64(MemoryMarshal.AsBytes(answers.AsSpan())):x16}";
    }

    public double Evaluate(ReadOnlySpan<ulong> genome) =>
        throw new InputException($"The problem {spec} can be scored only in a run, which is given its code.");

    /// <summary>Whether the code knows an optimum shows once the problem is bound to it.</summary>
    public virtual bool TryWriteOptimum(Span<ulong> genome) => false;
}
