using System.Runtime.CompilerServices;
using SsEa.Files;
using SsEa.Specs;
using SsEa.Vectors;

namespace SsEa.Problems.Benchmarks;

/// <summary>
/// The weight of a formula's soft clauses that are true. Each hard clause that is false costs more than all of those
/// weigh, so the fitness is negative exactly if there is one. Bit i is variable i + 1. Satisfying all is surely
/// optimal, and a formula that cannot be satisfied needs a target.
/// </summary>
internal sealed class MaxSat : SumOfTerms, INamedProblem
{
    private readonly int[][] _clauses;

    // For each clause: what it adds if it is false, and how much more if it is true.
    private readonly (long IfFalse, long Gain)[] _worth;

    private MaxSat(string path, Attachment numbers, Formula formula)
        : base(
            formula.Variables,
            Array.ConvertAll(formula.Clauses, clause =>
                Array.ConvertAll(clause.Literals, literal => Math.Abs(literal) - 1)
            ),
            unit: 1
        )
    {
        long soft = formula.SoftWeight;
        Spec = SpecText.Write("maxsat", [("file", path)]);
        Attachment = numbers;
        Form = formula.Form;
        Optimum = soft;
        _clauses = Array.ConvertAll(formula.Clauses, clause => clause.Literals);
        _worth = Array.ConvertAll(formula.Clauses, clause =>
            clause.Weight is { } weight ? (0, weight) : (-soft - 1, soft + 1)
        );
    }

    public static Kind<IProblem> Kind { get; } =
        new(
            "maxsat",
            "The number or weight of the satisfied clauses. Unless all can be, give the optimum with --target",
            [new("file", null, "a formula in DIMACS CNF or WCNF; required")],
            arguments =>
            {
                var numbers = arguments.File("file", CnfFile.Read);
                return new MaxSat(arguments.Text("file"), numbers, Formula.Of(numbers.Numbers));
            }
        );

    public string Spec { get; }

    public Attachment Attachment { get; }

    public FormulaForm Form { get; }

    public override double? Optimum { get; }

    public bool HasManyValues => Form != FormulaForm.Plain;

    [MethodImpl(Compile.Stage)]
    protected override long Score(int term, ReadOnlySpan<ulong> genome)
    {
        int isTrue = 0;
        foreach (int literal in _clauses[term])
        {
            // The sign is 0 or -1. Unlike a test of it, this arithmetic cannot be mispredicted.
            int sign = literal >> 31;
            isTrue |= Genome.Bit(genome, (literal ^ sign) - sign - 1) ^ (sign & 1);
        }

        return _worth[term].IfFalse + (isTrue * _worth[term].Gain);
    }
}
