using FemEngine.Analysis.Steps;

namespace FemEngine.Formats.Inp.Drafts;

/// <summary>
/// The loads or supports of one kind, carried from step to step. A later step replaces what an earlier one put on the
/// same key, and an amplitude in step time leaves its last value behind. Most ledgers are empty, and say so at once
/// because a query costs time to compile.
/// </summary>
internal sealed class Ledger<TKey> : ILedger
    where TKey : notnull
{
    private readonly Dictionary<TKey, Entry> entries = [];

    public int Count => entries.Count;

    /// <summary>Without those that this step has removed.</summary>
    public IEnumerable<TKey> Keys =>
        entries.Count == 0 ? [] : entries.Where(pair => pair.Value.Terms.Count > 0).Select(pair => pair.Key);

    /// <summary>Whether anything that an earlier step gave still acts.</summary>
    public bool HasEarlier => Keys.Any(key => !IsFresh(key));

    /// <summary>Whether it takes an even ramp from a value that only the solution knows.</summary>
    public bool LacksStart(TKey key) => entries[key] is { Start: double.NaN, Terms: [{ Timing: null }] };

    /// <summary>Adds to what this step has already put on the key.</summary>
    /// <param name="keepsEarlier">Whether to add to what earlier steps put there too.</param>
    public void Add(TKey key, double value, Timing? timing, bool keepsEarlier = false)
    {
        Entry? entry = entries.GetValueOrDefault(key);
        if (entry is not { IsFresh: true })
        {
            List<Term> kept = keepsEarlier && entry is not null ? [.. entry.Terms] : new(1);
            entries[key] = entry = new Entry(entry?.Start ?? 0, kept, IsFresh: true);
        }

        if (entry.Terms is [.., var last] && last.Timing == timing)
        {
            entry.Terms[^1] = new(last.Value + value, timing);
        }
        else
        {
            entry.Terms.Add(new(value, timing));
        }
    }

    /// <param name="start">The value before the step, if the key had none.</param>
    public void Set(TKey key, double value, Timing? timing, double start = double.NaN) =>
        entries[key] =
            new Entry(entries.TryGetValue(key, out Entry? old) ? old.Start : start, [new(value, timing)], true);

    /// <summary>Removes the values of some keys. One that is given again still ramps from where it was.</summary>
    public void Remove(Func<TKey, bool> which)
    {
        foreach (TKey key in entries.Keys.Where(which).ToArray())
        {
            entries[key] = entries[key] with { Terms = [], IsFresh = false };
        }
    }

    /// <summary>Removes what earlier steps left in a slot that this step has filled under another key.</summary>
    public void Supersede<TSlot>(Func<TKey, TSlot> slotOf)
    {
        HashSet<TSlot> filled = [.. entries.Keys.Where(IsFresh).Select(slotOf)];
        Remove(key => !IsFresh(key) && filled.Contains(slotOf(key)));
    }

    /// <summary>The magnitude of a key that was <see cref="Set"/>.</summary>
    public Magnitude Of(TKey key, StepClock clock) => Magnitudes(entries[key], clock).Single();

    /// <summary>Every load that acts in the step, with the removed ones that are still dying away.</summary>
    public IEnumerable<(TKey Key, Magnitude Magnitude)> Loads(StepClock clock) => entries.Count == 0 ? [] : entries
        .Where(pair => pair.Value.Terms.Count > 0 || clock.FadesRemovedLoads)
        .SelectMany(pair => Magnitudes(pair.Value, clock), (pair, magnitude) => (pair.Key, magnitude))
        .Where(load => load.magnitude != default);

    public void EndStep(StepClock clock)
    {
        foreach ((TKey key, Entry entry) in entries.Count == 0 ? [] : entries.ToArray())
        {
            List<Term> kept = entry.Terms.ConvertAll(term => term.Timing is { Amplitude.UsesTotalTime: false }
                ? new Term(term.AtEnd(clock), null)
                : term);
            entries[key] = new Entry(kept.Sum(term => term.AtEnd(clock)), kept, false);
            if (kept.Count == 0)
            {
                entries.Remove(key);
            }
        }
    }

    public Action Mark()
    {
        KeyValuePair<TKey, Entry>[] saved = [.. entries];
        return () =>
        {
            entries.Clear();
            Array.ForEach(saved, pair => entries[pair.Key] = pair.Value with { IsFresh = false });
        };
    }

    /// <summary>Leaves only what this step gave, starting from zero.</summary>
    /// <param name="keepsKeys">Whether the other keys stay, at zero.</param>
    /// <returns>As <see cref="MarkStarts"/>.</returns>
    public Action Isolate(bool keepsKeys = false)
    {
        Action resume = MarkStarts();
        foreach ((TKey key, Entry entry) in entries.ToArray())
        {
            List<Term> idle = keepsKeys && entry.Terms.Count > 0 ? [new(0, null)] : [];
            entries[key] = entry with { Start = 0, Terms = entry.IsFresh ? entry.Terms : idle };
        }

        return resume;
    }

    /// <summary>Returns what makes the next step start from where the one before this ended.</summary>
    public Action MarkStarts()
    {
        KeyValuePair<TKey, Entry>[] before = [.. entries];
        return () => Array.ForEach(before, pair =>
            entries[pair.Key] = new(pair.Value.Start, entries.GetValueOrDefault(pair.Key)?.Terms ?? [], false));
    }

    private bool IsFresh(TKey key) => entries[key].IsFresh;

    private static IEnumerable<Magnitude> Magnitudes(Entry entry, StepClock clock) =>
        entry.Terms.TrueForAll(term => term.Timing is null)
            ? [clock.Between(entry.Start, entry.Terms.Sum(term => term.Value))]
            : entry.Terms.Select(term =>
                new Magnitude(term.Value, term.Timing is null ? null : clock.Curve(term.Timing)));

    private readonly record struct Term(double Value, Timing? Timing)
    {
        public double AtEnd(StepClock clock) => Timing is null ? Value : Value * clock.Curve(Timing).At(clock.Period);
    }

    /// <param name="Start">The value at the end of the last step.</param>
    /// <param name="IsFresh">Whether this step gave it its terms, which only then may grow in place.</param>
    private sealed record Entry(double Start, List<Term> Terms, bool IsFresh);
}
