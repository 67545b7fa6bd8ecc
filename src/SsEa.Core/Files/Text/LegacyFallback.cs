using System.Text;

namespace SsEa.Files.Text;

/// <summary>
/// Reads the bytes that are not UTF-8 as Windows-1252. It needs no second pass, and a name is the same in both
/// halves of a file that was joined from the two encodings.
/// </summary>
internal sealed class LegacyFallback : DecoderFallback
{
    private static readonly Encoding Windows = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    public bool WasUsed { get; private set; }

    public override int MaxCharCount => 1;

    public override DecoderFallbackBuffer CreateFallbackBuffer() => new Characters(this);

    private sealed class Characters(LegacyFallback owner) : DecoderFallbackBuffer
    {
        private string _text = "";
        private int _next;

        public override int Remaining => _text.Length - _next;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            _text = Windows.GetString(bytesUnknown);
            _next = 0;
            owner.WasUsed = true;
            return true;
        }

        public override char GetNextChar() => Remaining > 0 ? _text[_next++] : '\0';

        public override bool MovePrevious()
        {
            bool canMove = _next > 0;
            _next -= canMove ? 1 : 0;
            return canMove;
        }
    }
}
