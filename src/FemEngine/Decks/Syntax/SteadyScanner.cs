using YamlDotNet.Core;
using YamlDotNet.Core.Tokens;

namespace FemEngine.Decks.Syntax;

/// <summary>
/// YamlDotNet's scanner, made safe to peek at twice. Its parser does that after an anchored value inside braces, and
/// the plain scanner then loses the comma in <c>{a: &amp;x 1, b: 2}</c>.
/// </summary>
internal sealed class SteadyScanner(string text) : IScanner
{
    private readonly Scanner scanner = new(new StringReader(text));

    public Mark CurrentPosition => scanner.CurrentPosition;

    public Token? Current => scanner.Current;

    public bool MoveNext() => scanner.MoveNext();

    public bool MoveNextWithoutConsuming() =>
        scanner.Current is not (null or StreamEnd) || scanner.MoveNextWithoutConsuming();

    public void ConsumeCurrent() => scanner.ConsumeCurrent();
}
