using System.Globalization;
using SsEa.Files.Text;
using SsEa.Specs;

namespace SsEa.Files;

/// <summary>Reads a DIMACS formula in any <see cref="FormulaForm"/>. Each clause ends in a 0.</summary>
internal sealed class CnfFile
{
    private const int MostLiterals = 100_000_000;

    /// <summary>Fitnesses are doubles, which hold whole numbers exactly up to here.</summary>
    private const long MostWeight = 1L << 52;

    private readonly TextFile _file;
    private readonly List<Clause> _clauses = [];
    private readonly List<int> _literals = [];
    private FormulaForm? _form;
    private int _variables = Limits.GenomeBits;
    private int? _declaredClauses;
    private UInt128? _top;
    private int _words;
    private bool _isInClause;
    private long? _weight = 1;
    private long _softWeight;

    private CnfFile(TextFile file) => _file = file;

    /// <summary>The stored form of the file's <see cref="Formula"/>.</summary>
    public static int[] Read(string path)
    {
        using var file = new TextFile(path) { LongestLine = TextFile.MostInALine };
        var reader = new CnfFile(file);

        // A plain formula that has lost its header must not be read as weights and shorter clauses.
        bool isNamedWeighted = Path.GetFileName(path).Contains(".wcnf", StringComparison.OrdinalIgnoreCase);

        // SATLIB's files end in a line with %, and a 0 after it that is no clause.
        while (file.TryReadLine(out var line) && (line = line.Trim()) is not "%")
        {
            if (line is not ([] or ['c' or 'C', ..]))
            {
                reader.TakeLine(
                    line.ToString().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries),
                    isNamedWeighted
                );
            }
        }

        reader.RequireNothingMore();
        return reader._form is { } form
            ? reader.Finish(form).ToNumbers()
            : throw new InputException($"{Spelling.Quote(path)} has no line 'p cnf VARIABLES CLAUSES'.");
    }

    private static int? Whole(string word, int least, int most) =>
        int.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int value)
        && value >= least
        && value <= most
            ? value
            : null;

    private static UInt128? WeightOf(string word) =>
        UInt128.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out var weight) ? weight : null;

    private void TakeLine(string[] words, bool isNamedWeighted)
    {
        if (_form is null && words[0] is not ("p" or "P") && (isNamedWeighted || words[0] == "h"))
        {
            _form = FormulaForm.Headerless;
        }

        if (_form is null)
        {
            TakeHeader(words);
        }
        else
        {
            Array.ForEach(words, TakeWord);
        }
    }

    private void TakeHeader(string[] words)
    {
        _form = words switch
        {
            ["p" or "P", "cnf" or "CNF", _, _] => FormulaForm.Plain,
            ["p" or "P", "wcnf" or "WCNF", _, _] => FormulaForm.Weighted,
            ["p" or "P", "wcnf" or "WCNF", _, _, var top] when (_top = WeightOf(top)) > 0 => FormulaForm.Weighted,
            _ => throw BadHeader(),
        };
        _variables = Whole(words[2], 1, Limits.GenomeBits) ?? throw BadHeader();
        _declaredClauses = Whole(words[3], 1, MostLiterals) ?? throw BadHeader();

        InputException BadHeader() =>
            _file.Refusal(
                $"expected 'p cnf VARIABLES CLAUSES' with 1 to {Limits.GenomeBits} variables, "
                    + $"but found {Spelling.Quote(string.Join(' ', words))}. A weighted formula has "
                    + "'p wcnf VARIABLES CLAUSES TOP', or no header and a name that ends in .wcnf"
            );
    }

    private void TakeWord(string word)
    {
        if (++_words > MostLiterals)
        {
            throw _file.Refusal($"there are more than {MostLiterals} literals");
        }

        bool isWeight = !_isInClause && _form != FormulaForm.Plain;
        _isInClause = true;
        if (isWeight)
        {
            TakeWeight(word);
        }
        else if (Whole(word, -_variables, _variables) is not { } literal)
        {
            throw _file.Unexpected($"a literal from -{_variables} to {_variables}", word);
        }
        else if (literal != 0)
        {
            _literals.Add(literal);
        }
        else
        {
            EndClause();
        }
    }

    private void TakeWeight(string word)
    {
        if (word == "h" || WeightOf(word) >= _top)
        {
            _weight = null;
            return;
        }

        var weight = WeightOf(word) ?? throw _file.Unexpected("a clause's weight, or h", word);
        _weight = weight <= (ulong)(MostWeight - _softWeight) ? (long)weight : throw TooHeavy();
        _softWeight += _weight.Value;
    }

    private void EndClause()
    {
        _clauses.Add(new Clause(_weight, [.. _literals]));
        _literals.Clear();
        _isInClause = false;
        if (_clauses.Count > _declaredClauses)
        {
            throw _file.Refusal($"there are more clauses than the {_declaredClauses} that the header gives");
        }
    }

    private Formula Finish(FormulaForm form)
    {
        if (_isInClause)
        {
            throw _file.Refusal("the last clause lacks its closing 0, so the file may be cut short");
        }

        if (_clauses.Count < _declaredClauses)
        {
            throw _file.Refusal(
                $"the file ends after {_clauses.Count} of the {_declaredClauses} clauses that its header gives"
            );
        }

        if ((_softWeight + 1.0) * _clauses.Count(clause => clause.Weight is null) > MostWeight)
        {
            throw TooHeavy();
        }

        var mentioned = _clauses.SelectMany(clause => clause.Literals).Select(Math.Abs).DefaultIfEmpty(1);
        return new Formula(form, form == FormulaForm.Headerless ? mentioned.Max() : _variables, [.. _clauses]);
    }

    private InputException TooHeavy() =>
        _file.Refusal(
            "the weights are too large to add up exactly. Their sum, times the number of hard clauses, may be 2^52"
        );

    private void RequireNothingMore()
    {
        while (_file.TryReadLine(out var line))
        {
            if (line.Trim() is not ([] or "0" or ['c' or 'C', ..]))
            {
                throw _file.Refusal($"{Spelling.Quote(line.ToString())} comes after the % that ends the formula");
            }
        }
    }
}
