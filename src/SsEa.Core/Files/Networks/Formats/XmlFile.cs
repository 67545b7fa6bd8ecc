using System.Text.RegularExpressions;
using System.Xml;
using SsEa.Files.Text;
using SsEa.Specs;

namespace SsEa.Files.Networks.Formats;

/// <summary>
/// Walks the elements of an XML file, whatever their namespace. It ignores any DTD, so no entity is ever fetched or
/// expanded.
/// </summary>
internal sealed partial class XmlFile : IDisposable
{
    private readonly TextFile _file;
    private readonly Feed _feed;
    private readonly CountedNames _names;
    private readonly XmlReader _reader;

    private XmlFile(TextFile file, Feed feed)
    {
        _file = file;
        _feed = feed;
        _names = new CountedNames(file);
        _reader = XmlReader.Create(
            _feed,
            new XmlReaderSettings
            {
                DtdProcessing = DtdProcessing.Ignore,
                XmlResolver = null,
                NameTable = _names,
            }
        );
    }

    public string Name => _reader.LocalName;

    public int Line => _feed.SkippedLines + ((IXmlLineInfo)_reader).LineNumber;

    public string? this[string attribute] => _reader.GetAttribute(attribute);

    public static bool HasRoot(FileHead head, string root) =>
        head.First is ['<', ..]
        && CommentOrRoot()
            .Matches(string.Join('\n', head.Lines.Select(line => line.Text)))
            .FirstOrDefault(match => match.Groups[1].Success)
            ?.Groups[1]
            .Value == root;

    /// <summary>Calls back at the root element, and then checks the rest of the file.</summary>
    public static void Read(TextFile file, string root, Action<XmlFile> read)
    {
        using var feed = new Feed(file);
        try
        {
            using var xml = new XmlFile(file, feed);
            while (xml.Advance() && xml._reader.NodeType != XmlNodeType.Element) { }

            read(xml.Name == root ? xml : throw file.Unexpected($"the element <{root}>", xml.Name, xml.Line));
            while (xml.Advance()) { }
        }
        catch (XmlException error)
        {
            string cause = Spelling.Quote(Position().Replace(error.Message, ""))[1..^1].TrimEnd('.');
            string advice = cause.Contains("undeclared entity") ? ". A DTD's entities are never expanded" : "";
            throw file.Refusal(
                $"the XML is damaged or cut short. {cause}{advice}",
                error.LineNumber > 0 ? feed.SkippedLines + error.LineNumber : file.LineNumber
            );
        }
    }

    /// <summary>Stops at each element directly inside the current one, and gives its name.</summary>
    public IEnumerable<string> Children()
    {
        int depth = _reader.Depth;
        bool isEmpty = _reader.IsEmptyElement;
        while (!isEmpty && Advance() && _reader.Depth > depth)
        {
            if (_reader.NodeType == XmlNodeType.Element && _reader.Depth == depth + 1)
            {
                yield return Name;
            }
        }
    }

    /// <summary>The text in the current element, or else only that in its first descendant of the given name.</summary>
    public string Text(string? within = null)
    {
        var depth = _reader.Depth;
        var isEmpty = _reader.IsEmptyElement;
        var isWanted = within is null;
        string text = "";
        while (!isEmpty && Advance() && _reader.Depth > depth)
        {
            if (_reader.NodeType is XmlNodeType.Element or XmlNodeType.EndElement)
            {
                isWanted = _reader.NodeType == XmlNodeType.Element && Name == within;
            }
            else if (isWanted && text.Length == 0 && _reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
            {
                text = _reader.Value.Trim();
            }
        }

        return text;
    }

    /// <summary>The count that an attribute of the current element states, if it has one.</summary>
    public long? Count(string attribute)
    {
        if (this[attribute] is not { } text)
        {
            return null;
        }

        long count = Words.Whole(text.AsSpan().Trim());
        return count >= 0 ? count : throw _file.Unexpected($"a whole number as {attribute}", text, Line);
    }

    /// <summary>Checks such a count, which may or may not take in what is nested.</summary>
    public void RequireCount(long? stated, string what, long direct, long nested, int line)
    {
        if (stated is not null && stated != direct && stated != nested)
        {
            throw _file.Refusal($"the element counts {stated} {what}, but holds {direct}", line);
        }
    }

    public InputException Refusal(string reason) => _file.Refusal(reason, Line);

    public void Dispose() => _reader.Dispose();

    [GeneratedRegex(@"<!--.*?(?:-->|\z)|<(?:[\w.-]+:)?(graphml|gexf)\b", RegexOptions.Singleline)]
    private static partial Regex CommentOrRoot();

    [GeneratedRegex(@" Line \d+, position \d+\.$")]
    private static partial Regex Position();

    private bool Advance()
    {
        _feed.SinceLastNode = 0;
        _names.SinceLastNode = 0;
        return _reader.Read()
            && (
                _reader.Depth <= FileLimits.Depth
                    ? true
                    : throw Refusal($"elements are nested more than {FileLimits.Depth} deep")
            );
    }

    /// <summary>Counts a tag's attributes, as the parser's time grows with their square.</summary>
    private sealed class CountedNames(TextFile file) : System.Xml.NameTable
    {
        public int SinceLastNode { get; set; }

        public override string Add(char[] key, int start, int len) =>
            ++SinceLastNode <= FileLimits.Columns
                ? base.Add(key, start, len)
                : throw file.Refusal($"a tag has more than {FileLimits.Columns} names", file.LineNumber + 1);
    }

    /// <summary>Gives the parser its characters, but not so many for one node that it would fill the memory.</summary>
    private sealed class Feed(TextFile file) : TextReader
    {
        private bool _hasStarted;

        public int SinceLastNode { get; set; }

        public int SkippedLines { get; private set; } = file.LineNumber;

        public override int Read(char[] buffer, int index, int count)
        {
            // Blank lines above the declaration are against the rules, but harmless.
            while (!_hasStarted && file.Peek(1) is [' ' or '\t' or '\r' or '\n' or '\uFEFF'] && IsBeforeDeclaration())
            {
                file.Read(buffer.AsSpan(index, 1));
                SkippedLines += buffer[index] == '\n' ? 1 : 0;
            }

            _hasStarted = true;
            int read = file.Read(buffer.AsSpan(index, count));
            SinceLastNode += read;
            return SinceLastNode <= FileLimits.Token
                ? read
                : throw file.Refusal($"a tag or text has more than {FileLimits.Token} characters", file.LineNumber + 1);
        }

        private bool IsBeforeDeclaration() => file.Peek(1024).TrimStart(" \t\r\n\uFEFF").StartsWith("<?xml");
    }
}
