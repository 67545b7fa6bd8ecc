using SsEa.Files.Text;

namespace SsEa.Files.Networks.Formats;

internal enum GmlToken
{
    End,
    Open,
    Close,
    Word,
    Quoted,
}

/// <summary>Cuts GML into tokens. It reads blocks, not lines, as a whole file may be on one line.</summary>
internal sealed class GmlTokens(TextFile file)
{
    private const int End = -1;

    private readonly char[] _block = new char[4096];
    private char[] _text = new char[64];
    private int _length;
    private int _next;
    private int _filled;
    private int _line = file.LineNumber + 1;
    private char _previous;

    /// <summary>The current token, without its quotes.</summary>
    public ReadOnlySpan<char> Text => _text.AsSpan(0, _length);

    /// <summary>Where the current token starts.</summary>
    public int Line { get; private set; } = file.LineNumber + 1;

    public GmlToken Next()
    {
        SkipBlanksAndComments();
        _length = 0;
        if (Peek() == End)
        {
            return GmlToken.End;
        }

        Line = _line;
        char first = Take();
        if (first == '"')
        {
            while (Peek() != '"')
            {
                Append(Peek() != End ? Take() : throw file.Refusal("the string that starts here never ends", Line));
            }

            Take();
            return GmlToken.Quoted;
        }

        Append(first);
        if (first is '[' or ']')
        {
            return first == '[' ? GmlToken.Open : GmlToken.Close;
        }

        while (Peek() is > ' ' and not ('[' or ']' or '"' or '\u00A0'))
        {
            Append(Take());
        }

        return GmlToken.Word;
    }

    private void SkipBlanksAndComments()
    {
        bool isComment = false;
        while (Peek() is not End and var next)
        {
            isComment = next == '#' || (isComment && next is not ('\n' or '\r'));
            if (!isComment && !char.IsWhiteSpace((char)next) && next is not ('\uFEFF' or '\u001A'))
            {
                return;
            }

            Take();
        }
    }

    private int Peek()
    {
        if (_next == _filled)
        {
            _next = 0;
            _filled = file.Read(_block);
        }

        return _filled == 0 ? End : _block[_next];
    }

    private char Take()
    {
        char taken = _block[_next++];
        _line += taken == '\r' || (taken == '\n' && _previous != '\r') ? 1 : 0;
        return _previous = taken;
    }

    private void Append(char character)
    {
        if (_length == _text.Length)
        {
            if (_length >= FileLimits.Token)
            {
                throw file.Refusal($"a word or string has more than {FileLimits.Token} characters", Line);
            }

            Array.Resize(ref _text, 2 * _length);
        }

        _text[_length++] = character;
    }
}
