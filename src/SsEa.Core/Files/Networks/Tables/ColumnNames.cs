using System.Text.RegularExpressions;

namespace SsEa.Files.Networks.Tables;

/// <summary>The two columns that hold an edge's nodes.</summary>
internal readonly record struct Endpoints(int From, int To)
{
    public static Endpoints FirstTwo => new(0, 1);

    public int Last => Math.Max(From, To);

    /// <summary>The option that selects them.</summary>
    public string Option => $"--graph-columns {From + 1},{To + 1}";

    public override string ToString() => $"columns {From + 1} and {To + 1}";

    public bool Has(int column) => column == From || column == To;

    public bool AreNumbersIn(string[] cells) =>
        cells.Length > Last && Words.Whole(cells[From]) >= 0 && Words.Whole(cells[To]) >= 0;
}

/// <summary>What the words in a header mean, in any letter case and with any punctuation.</summary>
internal static partial class ColumnNames
{
    private static readonly string[] Affixes = ["", "id", "node", "nodeid", "name", "nodename", "vertex", "label"];

    private static readonly (string From, string To)[] SurePairs =
    [
        ("source", "target"),
        ("source", "destination"),
        ("source", "dest"),
        ("src", "dst"),
        ("src", "dest"),
        ("src", "tgt"),
        ("src", "trg"),
        ("src", "target"),
        ("from", "to"),
    ];

    private static readonly (string From, string To)[] LikelyPairs =
    [
        .. SurePairs,
        ("origin", "destination"),
        ("origin", "dest"),
        ("sender", "receiver"),
        ("sender", "recipient"),
        ("ego", "alter"),
        ("tail", "head"),
        ("parent", "child"),
        ("citing", "cited"),
        ("follower", "followee"),
        ("1", "2"),
        ("a", "b"),
        ("start", "end"),
        ("u", "v"),
        ("i", "j"),
    ];

    public static string Plain(string cell) => string.Concat(cell.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>Columns whose names leave no doubt, such as Source and Target or FromNodeId and ToNodeId.</summary>
    public static Endpoints? Sure(string[] cells)
    {
        if (AreOfKeptWeights(cells))
        {
            return new Endpoints(2, 1);
        }

        // Labels may only describe the nodes, and from and to may be dates.
        var pairs = Find(cells, SurePairs, Affixes, (_, _) => true).DistinctBy(match => match.Words).ToList();
        var strong = pairs.Where(match =>
            match.Words.From != "from" && match.Stem is not ("label" or "name" or "nodename")
        );
        return strong
            .Concat(pairs.OrderBy(match => match.Ends.From))
            .Select(match => (Endpoints?)match.Ends)
            .FirstOrDefault();
    }

    /// <summary>
    /// Whether they are those of a run's <c>weights.csv</c>, in which genomes flow from a neighbour to a node.
    /// </summary>
    public static bool AreOfKeptWeights(string[] cells) => cells is ["run", "node", "neighbour", "weight"];

    /// <summary>
    /// The column of the weights: by its name, or as the only one that R or pandas has numbered, or without names the
    /// one after the nodes.
    /// </summary>
    public static int? WeightIn(string[] names, Endpoints ends)
    {
        int[] others = [.. Enumerable.Range(0, names.Length).Where(column => !ends.Has(column))];
        int? Only(Func<string, bool> fits) =>
            Array.FindAll(others, column => fits(Plain(names[column]))) is [var column] ? column : null;
        return names is []
            ? ends.Last + 1
            : Only(name => name == "weight")
                ?? Only(Weight().IsMatch)
                ?? Only(Strength().IsMatch)
                ?? Only(name => Numbered().IsMatch(name));
    }

    /// <summary>
    /// Whether two columns hold different things, such as users and films, which are often numbered apart.
    /// </summary>
    public static bool AreTwoKinds(string one, string other) =>
        Thing().Match(Plain(one)).Groups[1].Value != Thing().Match(Plain(other)).Groups[1].Value
        && !IsOther(one)
        && Likely([one, other]) is null;

    /// <summary>Columns whose names could also be those of nodes, such as user1 and user2.</summary>
    public static Endpoints? Likely(string[] cells)
    {
        bool Allows(string word, string stem) =>
            word.Length > 1
                ? !IsTime().IsMatch(stem) && (word != "start" || stem != "" || cells.Length == 2)
                : stem is "id" or "v" or "n" or "x"
                    || (stem.Length >= 4 && !IsOther(stem))
                    || (stem == "" && word is "u" or "i" && cells.Length > 2);

        return Find(cells, LikelyPairs, null, Allows).Select(match => (Endpoints?)match.Ends).FirstOrDefault();
    }

    /// <summary>Whether a column's name is usual for something other than a node of an edge.</summary>
    public static bool IsOther(string cell) => cell == "" || Other().IsMatch(Plain(cell));

    /// <summary>Such as Gephi's <c>Id,Label</c>, which would read as edges from ids to labels.</summary>
    public static bool IsNodeTable(string[] cells) =>
        cells.Length >= 2
        && Plain(cells[0]) is "id" or "node" or "nodeid" or "name" or "label" or "vertex"
        && IsOther(cells[1])
        && (cells.Length == 2 || Plain(cells[1]) is "label" or "name" or "id");

    /// <summary>
    /// The cells that are the words of a pair with the same stem before or after them, the surest first.
    /// </summary>
    private static IEnumerable<(Endpoints Ends, (string From, string To) Words, string Stem)> Find(
        string[] cells,
        (string From, string To)[] pairs,
        string[]? stems,
        Func<string, string, bool> allows
    )
    {
        string[] names = Array.ConvertAll(cells, Plain);
        var columns = names.Index().DistinctBy(name => name.Item).ToDictionary(name => name.Item, name => name.Index);
        var matches =
            from pair in pairs.Index()
            from name in names.Index()
            from isPrefix in (bool[])[true, false]
            where
                isPrefix
                    ? name.Item.StartsWith(pair.Item.From, StringComparison.Ordinal)
                    : name.Item.EndsWith(pair.Item.From, StringComparison.Ordinal)
            let stem = isPrefix ? name.Item[pair.Item.From.Length..] : name.Item[..^pair.Item.From.Length]
            let rank = stems is null ? 0 : Array.IndexOf(stems, stem)
            where rank >= 0 && !(isPrefix && pair.Item.From.Length == 1) && allows(pair.Item.From, stem)
            let partner = columns.GetValueOrDefault(isPrefix ? pair.Item.To + stem : stem + pair.Item.To, -1)
            where partner >= 0
            orderby pair.Index, rank
            select (new Endpoints(name.Index, partner), pair.Item, stem);
        return matches;
    }

    [GeneratedRegex("^[vx]?[0-9]+$")]
    private static partial Regex Numbered();

    [GeneratedRegex("weight|^wt?$")]
    private static partial Regex Weight();

    /// <summary>A distance or a cost is no such thing, as more of it means a weaker tie.</summary>
    [GeneratedRegex("^(?:n|value|strength|count|freq(?:uency)?|.*score|rating|capacity|amount)$")]
    private static partial Regex Strength();

    [GeneratedRegex(
        "^(item|movie|film|product|book|song|track|artist|paper|article|publication"
            + "|event|group|club|team|committee|board|company|firm|project|repo|course"
            + "|tag|word|term|doc(?:ument)?|page|venue|place|poi|business|disease|drug|plant|pollinator|col(?:umn)?)"
            + "s?(?:id|no|nr|idx|index)?$"
    )]
    private static partial Regex Thing();

    [GeneratedRegex("time|date|year")]
    private static partial Regex IsTime();

    [GeneratedRegex(
        "^(?:unnamed\\d*|id|edgeid|index|key|label|name|type|kind|relation(?:ship)?|interaction|directed|sign|layer"
            + "|w|wt|.*weights?|value|count|freq(?:uency)?|.*score|rating|strength|cost|distance|length|capacity|amount"
            + "|colou?r|t|ts|time.*|.*time|date|year|start|end|duration|community|cluster|group|class|partition|degree"
            + "|layerid|day|hour|step|frame|rssi)$"
    )]
    private static partial Regex Other();
}
