using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SsEa.Problems;
using SsEa.Specs;
using SsEa.Vectors;

namespace SsEa.Evolution;

/// <summary>
/// Asks a problem for fitnesses, checks its answers, and turns them into scores, of which a higher one is always
/// better.
/// </summary>
internal sealed class Evaluator(RunSettings settings)
{
    private readonly IProblem _problem = settings.Problem;
    private readonly int _words = settings.Genomes.Words;
    private readonly double _sign = settings.Sign;
    private readonly bool _asksInBatches = settings.Problem is IBatchProblem;

    public bool IsInAnotherProcess { get; } = settings.Problem is IRemoteProblem;

    [MethodImpl(Compile.Inline)]
    public double Evaluate(ReadOnlySpan<ulong> genome) => ScoreOf(_problem.Evaluate(genome));

    /// <summary>Scores a mutant from its parent, whose score must be finite.</summary>
    [MethodImpl(Compile.Inline)]
    public double EvaluateFlips(
        IIncrementalProblem problem,
        ReadOnlySpan<ulong> parent,
        double parentScore,
        ReadOnlySpan<int> flips
    ) => ScoreOf(problem.EvaluateFlips(parent, (_sign * parentScore) + 0.0, flips));

    /// <summary>Scores some genomes that lie end to end.</summary>
    [MethodImpl(Compile.Stage)]
    public void EvaluateAll(ReadOnlySpan<ulong> genomes, Span<double> scores)
    {
        if (_asksInBatches && !scores.IsEmpty)
        {
            ((IBatchProblem)_problem).EvaluateAll(genomes, scores);
            TurnIntoScores(scores);
            return;
        }

        for (int i = 0; i < scores.Length; i++)
        {
            scores[i] = Evaluate(genomes.Slice(i * _words, _words));
        }
    }

    /// <summary>Whole vectors are done at once, up to the first that has an unusual answer.</summary>
    [MethodImpl(Compile.Inline)]
    private void TurnIntoScores(Span<double> answers)
    {
        var sign = new Vector<double>(_sign);
        int done = 0;
        foreach (ref var vector in MemoryMarshal.Cast<double, Vector<double>>(answers))
        {
            if (!Vector.LessThanOrEqualAll(Vector.Abs(vector), new Vector<double>(Limits.Fitness)))
            {
                break;
            }

            vector = (sign * vector) + Vector<double>.Zero;
            done += Vector<double>.Count;
        }

        foreach (ref double answer in answers[done..])
        {
            answer = ScoreOf(answer);
        }
    }

    /// <summary>Refuses what cannot be compared or averaged. Adding zero makes −0 the same score as 0.</summary>
    [MethodImpl(Compile.Inline)]
    private double ScoreOf(double fitness)
    {
        double score = (_sign * fitness) + 0.0;
        return Math.Abs(score) <= Limits.Fitness || double.IsNegativeInfinity(score) ? score : throw Refusal(fitness);
    }

    private ArithmeticException Refusal(double fitness) =>
        new(
            Values.Invariant(
                $"The problem gave the fitness {fitness}, but a fitness must be finite and within ±1e300. "
            )
                + "An infeasible genome may have "
                + (
                    _sign > 0
                        ? "-Infinity, as the problem is maximised without --minimize."
                        : "Infinity, as the problem is minimised."
                )
        );
}
