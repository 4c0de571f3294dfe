using FemEngine.Analysis.Model;
using FemEngine.Analysis.Results;

namespace FemEngine.Formats.Inp.Syntax;

/// <summary>Gathers a deck's errors and warnings, so that one run reports them all.</summary>
internal sealed class Findings
{
    private const int MostErrorsOfCard = 5;

    private readonly List<InputError> errors = [];
    private readonly List<Warning> warnings = [];

    public bool HasErrors => errors.Count > 0;

    /// <summary>Whether a card was left half read, so that further errors could be false ones.</summary>
    public bool HasGivenUp { get; private set; }

    public IReadOnlyList<Warning> Warnings => [.. warnings.Distinct()];

    public bool HasErrorAt(IEnumerable<InputPlace> places) =>
        errors.Select(error => error.Place).Intersect(places).Any();

    public void Fail(InputPlace place, string message) => errors.Add(new InputError(place, message));

    public void Warn(string code, InputPlace place, string message) =>
        warnings.Add(new Warning(code, $"{place with { File = Path.GetFileName(place.File) }}: {message}"));

    /// <summary>Notes what the reading throws. A fault of the model is put down to the given place.</summary>
    public void Try(InputPlace place, Action read)
    {
        try
        {
            read();
        }
        catch (InputException fault)
        {
            errors.AddRange(fault.Errors);
        }
        catch (ModelException fault)
        {
            Fail(place, fault.Message);
        }
    }

    /// <summary>Reads every data line, going on past bad ones, of which only the first few are reported.</summary>
    public void EachLine(Card card, Action<DataLine> read)
    {
        int failures = 0;
        foreach (DataLine line in card.Lines())
        {
            try
            {
                read(line);
            }
            catch (InputException fault)
            {
                errors.AddRange(fault.Errors);
                if (++failures == MostErrorsOfCard)
                {
                    Fail(line.Place, $"the rest of this {card.Title} was not read; mend the lines above first");
                    HasGivenUp = true;
                    return;
                }
            }
        }
    }

    /// <summary>Throws the errors file by file, in the order of their lines.</summary>
    public void ThrowIfAny()
    {
        if (HasErrors)
        {
            InputError[] all = [.. errors.Distinct().GroupBy(error => error.Place.File)
                .SelectMany(file => file.OrderBy(error => error.Place.Line))];
            throw new InputException(all);
        }
    }
}
