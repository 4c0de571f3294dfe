namespace FemEngine.Decks.Units;

/// <summary>A kind of quantity, and the units that a deck may give it in.</summary>
/// <param name="Name">With its article: "a length".</param>
/// <param name="Examples">The units that messages suggest, the likeliest first.</param>
internal sealed record Dimension(string Name, string[] Examples, Unit[] Units)
{
    private Dictionary<string, Unit>? bySpelling;

    private Dictionary<string, Unit> BySpelling => bySpelling ??= Index();

    public Unit? Find(string spelling) =>
        BySpelling.GetValueOrDefault(spelling) ?? BySpelling.GetValueOrDefault(UnitSpelling.Plain(spelling));

    public bool Has(string plainSpelling) => BySpelling.ContainsKey(plainSpelling);

    /// <summary>The spelling of ours that a table's heading means, though it may be in capitals or lack them.</summary>
    public string? InHeading(string text) => InHeading(text, [this]);

    /// <inheritdoc cref="InHeading(string)"/>
    public static string? InHeading(string text, IEnumerable<Dimension> dimensions)
    {
        string plain = UnitSpelling.Plain(text);
        if (dimensions.Any(dimension => dimension.Has(plain)))
        {
            return plain;
        }

        // Mixed case, as in mPa, was meant as it stands. Where milli or mega could be meant, that letter must be right,
        // and among capitals it says nothing, but for the megawatt, which is always written so.
        string later = string.Concat(text.Where(char.IsLetter).Skip(1));
        plain = UnitSpelling.Plain(text, isCaseLost: true);
        return text.Any(char.IsLower) && later.Any(char.IsUpper) ? null : dimensions
            .SelectMany(dimension => dimension.Recased(plain))
            .FirstOrDefault(known => known is not ['m' or 'M', 'W' or 'N' or 'H' or 'o' or 'O', ..]
                || (known[0] == plain[0] && (known[1] == 'W' || text.Any(char.IsLower))));
    }

    /// <summary>The spellings that differ from a plain one by letter case at most.</summary>
    public IEnumerable<string> Recased(string plain) =>
        BySpelling.Keys.Where(known => known.Equals(plain, StringComparison.OrdinalIgnoreCase));

    private Dictionary<string, Unit> Index()
    {
        var index = new Dictionary<string, Unit>();
        foreach (Unit unit in Units)
        {
            Array.ForEach(unit.Spellings.Split(' '), spelling => index.Add(spelling, unit));
        }

        return index;
    }
}

/// <param name="Spellings">
/// Separated by spaces, each as <see cref="UnitSpelling.Plain"/> gives it. Letter case counts, since mPa is not MPa.
/// </param>
/// <param name="Convert">To the engine's unit, made of mm, N, tonnes, seconds, radians and degrees Celsius.</param>
internal sealed record Unit(string Spellings, Func<double, double> Convert);
