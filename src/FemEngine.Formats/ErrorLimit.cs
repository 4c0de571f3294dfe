namespace FemEngine.Formats;

/// <summary>Ends the reading of a file that has more errors than anyone would read.</summary>
internal static class ErrorLimit
{
    public const int Most = 100;

    /// <exception cref="InputException">There are too many. It holds them, and says so.</exception>
    public static void Note(this List<InputError> errors, InputPlace place, string message)
    {
        if (errors.Count < Most)
        {
            errors.Add(new InputError(place, message));
            return;
        }

        // At the last place, so that it stays last.
        InputError[] first = [.. errors.Take(Most).Distinct().OrderBy(error => error.Place.Line)];
        throw new InputException([.. first, new(first[^1].Place, "there are more errors; mend those above first")]);
    }
}
