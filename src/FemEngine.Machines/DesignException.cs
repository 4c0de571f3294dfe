namespace FemEngine.Machines;

/// <summary>A design cannot be meshed or modelled as it is. Holds every fault that was found.</summary>
internal sealed class DesignException(IReadOnlyList<DesignFault> faults)
    : Exception(string.Join('\n', faults.Select(fault => $"{fault.Key}: {fault.Message}")))
{
    public DesignException(string key, string message)
        : this([new DesignFault(key, message)])
    {
    }

    public IReadOnlyList<DesignFault> Faults => faults;
}
