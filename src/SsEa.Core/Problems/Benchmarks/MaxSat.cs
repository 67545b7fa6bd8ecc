using System.Runtime.CompilerServices;
using SsEa.Files;
using SsEa.Specs;
using SsEa.Vectors;

namespace SsEa.Problems.Benchmarks;

/// <summary>
/// The number of a formula's clauses that are true. Bit i is variable i + 1. Satisfying all is surely optimal, and a
/// formula that cannot be satisfied needs a target.
/// </summary>
internal sealed class MaxSat : SumOfTerms, INamedProblem
{
    private readonly int[][] _clauses;

    private MaxSat(string path, Attachment formula, int[][] clauses)
        : base(
            formula.Numbers[0],
            Array.ConvertAll(clauses, clause => Array.ConvertAll(clause, literal => Math.Abs(literal) - 1)),
            unit: 1
        )
    {
        Spec = SpecText.Write("maxsat", [("file", path)]);
        Attachment = formula;
        _clauses = clauses;
    }

    public static Kind<IProblem> Kind { get; } =
        new(
            "maxsat",
            "The number of satisfied clauses. Unless all can be, give the optimum with --target",
            [new("file", null, "a formula in DIMACS CNF; required")],
            arguments =>
            {
                var formula = arguments.File("file", CnfFile.Read);
                return new MaxSat(arguments.Text("file"), formula, [.. CnfFile.ClausesOf(formula.Numbers)]);
            }
        );

    public string Spec { get; }

    public Attachment Attachment { get; }

    public override double? Optimum => _clauses.Length;

    [MethodImpl(Compile.Stage)]
    protected override int Score(int term, ReadOnlySpan<ulong> genome)
    {
        int isTrue = 0;
        foreach (int literal in _clauses[term])
        {
            // The sign is 0 or -1. Unlike a test of it, this arithmetic cannot be mispredicted.
            int sign = literal >> 31;
            isTrue |= Genome.Bit(genome, (literal ^ sign) - sign - 1) ^ (sign & 1);
        }

        return isTrue;
    }
}
