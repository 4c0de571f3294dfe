namespace FemEngine.Formats;

/// <summary>The input is wrong or not supported. Holds every error that was found.</summary>
internal sealed class InputException(IReadOnlyList<InputError> errors) : Exception(string.Join('\n', errors))
{
    public InputException(InputPlace place, string message)
        : this([new InputError(place, message)])
    {
    }

    public IReadOnlyList<InputError> Errors => errors;
}
