using FemEngine.Analysis.Model;
using FemEngine.Analysis.Results;

namespace FemEngine.Formats.Inp.Syntax;

/// <summary>Gathers a deck's errors and warnings, so that one run reports them all.</summary>
internal sealed class Findings
{
    private const int MostErrorsOfCard = 5;

    private readonly List<InputError> errors = [];
    private readonly List<Warning> warnings = [];
    private readonly Dictionary<string, HashSet<string>> messagesByCode = [];
    private bool hasStopped;

    public bool HasErrors => errors.Count > 0;

    public IReadOnlyList<Warning> Warnings => warnings;

    public bool HasErrorAt(IEnumerable<InputPlace> places) =>
        HasErrors && errors.Select(error => error.Place).Intersect(places).Any();

    /// <exception cref="InputException">There are too many errors to go on.</exception>
    public void Fail(InputPlace place, string message)
    {
        var error = new InputError(place, message);
        if (errors.Contains(error))
        {
            return;
        }

        errors.Add(errors.Count < InpLimits.Errors ? error : throw Stop(
            place, $"reading stopped here, at the limit of {InpLimits.Errors} errors; mend those first"));
    }

    /// <summary>Adds an error after which no more is read, and gives what to throw.</summary>
    public InputException Stop(InputPlace place, string message)
    {
        errors.Add(new InputError(place, message));
        hasStopped = true;
        return InOrder();
    }

    public void Warn(string code, InputPlace place, string message)
    {
        HashSet<string> given = messagesByCode.GetValueOrDefault(code) ?? (messagesByCode[code] = []);
        message = given.Count < InpLimits.WarningsOfCode ? message : "this and further warnings like it are not shown";
        message = $"{place with { File = Path.GetFileName(place.File) }}: {message}";
        if (given.Count <= InpLimits.WarningsOfCode && given.Add(message))
        {
            warnings.Add(new Warning(code, message));
        }
    }

    /// <summary>Notes what the reading throws. A fault of the model is put down to the given place.</summary>
    public void Try(InputPlace place, Action read)
    {
        try
        {
            read();
        }
        catch (InputException fault) when (!hasStopped)
        {
            Fail(fault);
        }
        catch (ModelException fault)
        {
            Fail(place, fault.Message);
        }
    }

    /// <summary>
    /// Reads every data line, going on past a few bad ones. More end the reading, since what follows a half-read card
    /// would give false errors.
    /// </summary>
    public void EachLine(Card card, Action<DataLine> read)
    {
        int failures = 0;
        foreach (DataLine line in card.Lines())
        {
            try
            {
                read(line);
            }
            catch (InputException fault) when (!hasStopped)
            {
                Fail(fault);
                if (++failures == MostErrorsOfCard)
                {
                    throw Stop(line.Place, $"the rest of this {card.Title} was not read; mend the lines above first");
                }
            }
        }
    }

    public void ThrowIfAny()
    {
        if (HasErrors)
        {
            throw InOrder();
        }
    }

    private void Fail(InputException fault)
    {
        foreach (InputError error in fault.Errors)
        {
            Fail(error.Place, error.Message);
        }
    }

    /// <summary>The errors file by file, in the order of their lines.</summary>
    private InputException InOrder() =>
        new([.. errors.GroupBy(error => error.Place.File).SelectMany(file => file.OrderBy(error => error.Place.Line))]);
}
