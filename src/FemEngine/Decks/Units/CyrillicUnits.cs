using System.Text.RegularExpressions;

namespace FemEngine.Decks.Units;

/// <summary>Translates Ukrainian and Russian unit symbols one by one, so that their compounds are known.</summary>
internal static partial class CyrillicUnits
{
    // Letters that look alike, and are typed for each other.
    private const string LatinTwins = "AaBCcKMHOoPpTx", CyrillicTwins = "АаВСсКМНОоРрТх";

    private const string Pairs = "мкм=um мм=mm см=cm дм=dm м=m км=km дюйм=in га=ha "
        + "град=deg рад=rad мрад=mrad об=rev "
        + "мс=ms с=s сек=s мин=min хв=min ч=h час=h год=h Гц=Hz кГц=kHz "
        + "мг=mg г=g кг=kg т=t ц=dt кгм=kgm "
        + "мН=mN Н=N кН=kN МН=MN кгс=kgf тс=tf Нмм=Nmm Нсм=Ncm Нм=Nm мНм=mNm кНм=kNm МНм=MNm Нс=Ns Нмс=Nms "
        + "Па=Pa кПа=kPa МПа=MPa ГПа=GPa бар=bar "
        + "К=K С=C Дж=J кДж=kJ мВт=mW Вт=W кВт=kW МВт=MW лс=PS кс=PS "
        + "В=V кВ=kV А=A кА=kA Ом=ohm мОм=mohm Гн=H мГн=mH Вб=Wb";

    private static readonly Dictionary<string, string> Latin =
        Pairs.Split(' ').Select(pair => pair.Split('=')).ToDictionary(pair => pair[0], pair => pair[1]);

    public static bool IsLetter(char letter) => letter is >= '\u0400' and <= '\u04FF';

    /// <summary>A symbol that is not known stays as it is.</summary>
    public static string InLatin(string unit, bool isCaseLost) =>
        Symbol().Replace(unit, symbol => Find(InCyrillic(symbol.Value), isCaseLost) ?? symbol.Value);

    private static string InCyrillic(string symbol) => string.Concat(symbol.Where(letter => letter != '*')
        .Select(letter => LatinTwins.IndexOf(letter) is >= 0 and var twin ? CyrillicTwins[twin] : letter));

    // A capital С that stands alone is a second in a heading; with a degree sign it needs no such help.
    private static string? Find(string symbol, bool isCaseLost) => !isCaseLost
        ? Latin.GetValueOrDefault(symbol)
        : Latin.Where(pair => pair.Key.Equals(symbol, StringComparison.OrdinalIgnoreCase))
            .OrderBy(pair => pair.Value == "C" || pair.Key[0] != symbol[0]).FirstOrDefault().Value;

    // Horsepower is two words: л.с. or к.с.
    [GeneratedRegex(@"^[лкЛК]\*[сС]$|\p{L}+")]
    private static partial Regex Symbol();
}
