namespace FemEngine.Formats.Inp.Drafts;

/// <summary>The requests that hold. A step's first card of a family replaces those of the steps before.</summary>
internal sealed class OutputDraft
{
    private readonly List<(string Family, OutputRequest Request)> requests = [];

    /// <summary>As in CalculiX, the last one given holds for every request, as do the time points.</summary>
    public int Frequency { get; set; } = 1;

    public TimePoints? TimePoints { get; set; }

    public void Begin(StepDraft step, string family)
    {
        if (step.Begins(family))
        {
            requests.RemoveAll(request => request.Family == family);
        }
    }

    public void Add(string family, OutputRequest request) => requests.Add((family, request));

    public OutputRequest[] Requests(StepClock clock) => [.. requests.Select(entry => entry.Request with
    {
        Frequency = Frequency,
        Times = TimePoints is null ? null : clock.Within(TimePoints),
    })];
}
