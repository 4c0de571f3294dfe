namespace FemEngine.Formats.Inp.Drafts;

/// <summary>What every <see cref="Ledger{TKey}"/> does between steps.</summary>
internal interface ILedger
{
    int Count { get; }

    void EndStep(StepClock clock);

    /// <summary>Returns what puts the ledger back as it is now.</summary>
    Action Mark();
}
