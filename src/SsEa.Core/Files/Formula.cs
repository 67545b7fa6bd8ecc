namespace SsEa.Files;

/// <summary>The forms of a DIMACS formula. Result folders store these numbers.</summary>
internal enum FormulaForm
{
    /// <summary><c>p cnf</c>: every clause has the weight 1.</summary>
    Plain = 0,

    /// <summary><c>p wcnf</c>: a weight before each clause, and those from the top weight on are hard.</summary>
    Weighted = -1,

    /// <summary>The MaxSAT Evaluation's since 2022: no header, and <c>h</c> before a hard clause.</summary>
    Headerless = -2,
}

/// <summary>A clause, whose weight is null if it is hard.</summary>
internal sealed record Clause(long? Weight, int[] Literals);

/// <summary>
/// A formula. It is stored as the number of variables, and then each clause's literals and a 0. A weighted one starts
/// with its form, and has two numbers for the weight before each clause.
/// </summary>
internal sealed record Formula(FormulaForm Form, int Variables, Clause[] Clauses)
{
    private const long Hard = -1;

    /// <summary>The weight of all soft clauses together.</summary>
    public long SoftWeight => Clauses.Sum(clause => clause.Weight ?? 0);

    public static Formula Of(int[] numbers)
    {
        var form = (FormulaForm)Math.Min(0, numbers[0]);
        bool isWeighted = form != FormulaForm.Plain;
        var clauses = new List<Clause>();
        for (int start = isWeighted ? 2 : 1, end; start < numbers.Length; start = end + 1)
        {
            long weight = isWeighted ? (uint)numbers[start++] | ((long)numbers[start++] << 32) : 1;
            end = Array.IndexOf(numbers, 0, start);
            clauses.Add(new Clause(weight == Hard ? null : weight, numbers[start..end]));
        }

        return new Formula(form, numbers[isWeighted ? 1 : 0], [.. clauses]);
    }

    public int[] ToNumbers()
    {
        List<int> numbers = Form == FormulaForm.Plain ? [Variables] : [(int)Form, Variables];
        foreach (var clause in Clauses)
        {
            long weight = clause.Weight ?? Hard;
            numbers.AddRange(Form == FormulaForm.Plain ? [] : [(int)weight, (int)(weight >> 32)]);
            numbers.AddRange(clause.Literals);
            numbers.Add(0);
        }

        return [.. numbers];
    }
}
