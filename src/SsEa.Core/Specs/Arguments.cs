namespace SsEa.Specs;

/// <summary>
/// The values of one spec, with the defaults filled in. Each is checked as it is read, and from then on has its plain
/// spelling: 1e3 becomes 1000.
/// </summary>
internal sealed class Arguments
{
    private readonly string _place;
    private readonly FileSource _files;
    private readonly Dictionary<string, string?> _values;
    private readonly HashSet<string> _given = new(StringComparer.OrdinalIgnoreCase);

    public Arguments(string noun, string spec, Parameter[] parameters, bool hasNumberedKeys, FileSource? files)
    {
        _place = $"{noun} {Spelling.Quote(spec)}";
        _files = files ?? FileSource.Of(null);
        _values = parameters.ToDictionary(each => each.Key, each => each.Default, StringComparer.OrdinalIgnoreCase);

        foreach (var (key, value) in SpecText.AssignmentsIn(spec))
        {
            if (value is null)
            {
                throw Refusal($"expected key=value, but found {Spelling.Quote(key)}. Write numbers as 10000 or 0.01");
            }

            if (!_values.ContainsKey(key) && !(hasNumberedKeys && IsNumbered(key)))
            {
                throw new InputException($"In {_place}: unknown key {Spelling.Offer(key, _values.Keys)}");
            }

            _values[key] = _given.Add(key) ? value : throw Refusal($"{key} is given twice");
        }
    }

    public bool Has(string key) => _values[key] is not null;

    /// <summary>Whether the spec names a key, rather than leaving it at its default.</summary>
    public bool IsGiven(string key) => _given.Contains(key);

    public string Text(string key) => _values[key] ?? throw Refusal($"{key} is missing");

    public decimal Whole(string key, decimal least, decimal most) =>
        Respell(key, decimal.Truncate(Values.Integer(Name(key), Text(key), least, most)));

    public int Integer(string key, int least, int most) => (int)Whole(key, least, most);

    public ulong Seed(string key) => (ulong)Whole(key, 0, ulong.MaxValue);

    public Attachment File(string key, Func<string, int[]> read) => _files.Read(Text(key), read);

    public double Number(string key, double least, double most) =>
        Respell(key, Values.Number(Name(key), Text(key), least, most));

    /// <summary>One or more numbers, separated by spaces.</summary>
    public double[] Numbers(string key, double least, double most) =>
        Array.ConvertAll(
            Text(key).Split(' ', StringSplitOptions.RemoveEmptyEntries) is [_, ..] words ? words : [""],
            word => Values.Number(Name(key), word, least, most)
        );

    public T Choice<T>(string key, params (string Word, T Meaning)[] choices)
    {
        var chosen = Values.Choice(Name(key), Text(key), choices);
        Respell(key, Text(key).Trim().ToLowerInvariant());
        return chosen;
    }

    public T Choice<T>(string key)
        where T : struct, Enum => Choice(key, Values.WordsOf<T>());

    public bool Flag(string key) => Respell(key, Values.Flag(Name(key), Text(key)));

    /// <summary>The keys that are whole numbers, ascending, with their values.</summary>
    public (int Key, T Value)[] NumberedKeys<T>(int most, Func<string, string, T> read)
    {
        var entries = _values
            .Keys.Where(IsNumbered)
            .Select(key => (Key: (int)Values.Integer($"In {_place}: a key", key, 0, most), read(Name(key), Text(key))));
        if (entries.CountBy(entry => entry.Key).FirstOrDefault(key => key.Value > 1) is { Value: > 1 } repeated)
        {
            throw Refusal($"{repeated.Key} is given twice");
        }

        return [.. entries.OrderBy(entry => entry.Key)];
    }

    /// <summary>The error for values that do not fit together.</summary>
    public InputException Refusal(string reason) => new($"In {_place}: {reason}.");

    private static bool IsNumbered(string key) => key is [>= '0' and <= '9', ..];

    private T Respell<T>(string key, T value)
    {
        _values[key] = Values.Text(value);
        return value;
    }

    private string Name(string key) => $"In {_place}: {key}";
}
