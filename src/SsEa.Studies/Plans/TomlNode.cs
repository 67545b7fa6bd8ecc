using System.Globalization;
using SsEa.Specs;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace SsEa.Studies.Plans;

/// <summary>A value of a TOML file with the place where it stands, so that any error can name its line.</summary>
internal abstract record TomlNode(string File, int Line)
{
    /// <summary>The top table of a document.</summary>
    public static Table Parse(string file, string text)
    {
        var document = SyntaxParser.Parse(text);
        if (document.Diagnostics.FirstOrDefault(each => each.Kind == DiagnosticMessageKind.Error) is { } error)
        {
            throw new Table(file, error.Span.Start.Line + 1).Refusal(
                $"this is not valid TOML: {error.Message.TrimEnd('.')}"
            );
        }

        var top = new Table(file, 1);
        top.AddAll(document.KeyValues);
        foreach (var section in document.Tables)
        {
            string[] path = PathOf(section.Name!);
            int line = section.Name!.Span.Start.Line + 1;
            (
                section is TableArraySyntax
                    ? top.Descend(path[..^1], line).Append(path[^1], line)
                    : top.Descend(path, line)
            ).AddAll(section.Items);
        }

        return top;
    }

    public InputException Refusal(string reason) =>
        new($"In {Spelling.Quote(File)}, line {Line}: {reason.TrimEnd('.')}.");

    /// <summary>Does some reading, and adds this place to whatever it refuses.</summary>
    public T Reading<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InputException error)
        {
            throw Refusal(error.Message);
        }
    }

    private static string[] PathOf(KeySyntax key) =>
        [
            .. key
                .DotKeys.Select(dotted => dotted.Key)
                .Prepend(key.Key)
                .Select(part => part is BareKeySyntax bare ? bare.Key!.Text! : ((StringValueSyntax)part!).Value!),
        ];

    /// <summary>A string, number or boolean, as the command line would have it.</summary>
    internal sealed record Scalar(string File, int Line, string Text, bool IsInteger = false) : TomlNode(File, Line);

    internal sealed record List(string File, int Line, List<TomlNode> Items) : TomlNode(File, Line);

    internal sealed record Table(string File, int Line) : TomlNode(File, Line)
    {
        /// <summary>
        /// Keys may be in any letter case, and have underscores for hyphens, as the results' columns do.
        /// </summary>
        public OrderedDictionary<string, TomlNode> Entries { get; } = new(StringComparer.OrdinalIgnoreCase);

        public void RequireOnly(IEnumerable<string> keys)
        {
            foreach (
                var (key, node) in Entries.Where(entry => !keys.Contains(entry.Key, StringComparer.OrdinalIgnoreCase))
            )
            {
                throw node.Refusal($"unknown key {Spelling.Offer(key, keys)}");
            }
        }

        /// <summary>The single value under a key, if there is one.</summary>
        public Scalar? ScalarAt(string key) =>
            Entries.GetValueOrDefault(key) is { } node
                ? node as Scalar ?? throw node.Refusal($"{key} must be a single value")
                : null;

        public void AddAll(IEnumerable<KeyValueSyntax> entries)
        {
            foreach (var entry in entries)
            {
                string[] path = PathOf(entry.Key!);
                int line = entry.Key!.Span.Start.Line + 1;
                var node = NodeOf(entry.Value!, line);
                if (!Descend(path[..^1], line).Entries.TryAdd(Plain(path[^1]), node))
                {
                    throw node.Refusal($"{Spelling.Quote(path[^1])} is given twice");
                }
            }
        }

        public Table Descend(string[] path, int line) =>
            path.Aggregate(this, (table, key) => table.GetOrAdd(key, new Table(File, line)) switch
                {
                    Table inner => inner,
                    List { Items: [.., Table last] } => last,
                    var other => throw (other with { Line = line }).Refusal($"{Spelling.Quote(key)} is given twice"),
                });

        public Table Append(string key, int line)
        {
            var table = new Table(File, line);
            (
                GetOrAdd(key, new List(File, line, [])) as List
                ?? throw table.Refusal($"{Spelling.Quote(key)} is given twice")
            ).Items.Add(table);
            return table;
        }

        private static string Plain(string key) => key.Replace('_', '-');

        private TomlNode GetOrAdd(string key, TomlNode fresh) =>
            Entries.TryAdd(Plain(key), fresh) ? fresh : Entries[Plain(key)];

        private TomlNode NodeOf(ValueSyntax value, int line)
        {
            switch (value)
            {
                case StringValueSyntax { Value: var text }:
                    return new Scalar(File, line, text!);
                case IntegerValueSyntax integer:
                    return new Scalar(
                        File,
                        line,
                        integer.Value.ToString(CultureInfo.InvariantCulture),
                        IsInteger: true
                    );
                case FloatValueSyntax number:
                    return new Scalar(File, line, number.Value.ToString(CultureInfo.InvariantCulture));
                case BooleanValueSyntax flag:
                    return new Scalar(File, line, flag.Value ? "true" : "false");
                case ArraySyntax array:
                    return new List(
                        File,
                        line,
                        [.. array.Items.Select(item => NodeOf(item.Value!, item.Value!.Span.Start.Line + 1))]
                    );
                case InlineTableSyntax inline:
                    var table = new Table(File, line);
                    table.AddAll(inline.Items.Select(item => item.KeyValue!));
                    return table;
                default:
                    throw new Table(File, line).Refusal("no setting takes a date or time. Put text in quotes");
            }
        }
    }
}
