namespace FemEngine.Numerics.Ordering;

/// <summary>A binary heap of vertices, greatest gain first, in which a vertex's gain can be raised.</summary>
internal sealed class GainHeap(int capacity)
{
    private readonly (int Vertex, int Gain)[] entries = new (int, int)[capacity];
    private readonly int[] places = new int[capacity];

    public int Count { get; private set; }

    public void Clear() => Count = 0;

    public void Push(int vertex, int gain) => SiftUp(Count++, (vertex, gain));

    /// <summary>Raises the gain of a vertex that is in the heap.</summary>
    public void Raise(int vertex, int amount) =>
        SiftUp(places[vertex], (vertex, entries[places[vertex]].Gain + amount));

    public int Pop()
    {
        int top = entries[0].Vertex, place = 0;
        (int Vertex, int Gain) last = entries[--Count];
        for (int child = 1; child < Count; place = child, child = 2 * child + 1)
        {
            child += child + 1 < Count && entries[child + 1].Gain > entries[child].Gain ? 1 : 0;
            if (entries[child].Gain <= last.Gain)
            {
                break;
            }

            Put(place, entries[child]);
        }

        Put(place, last);
        return top;
    }

    // Among equals the newest goes first, so that a pass keeps working at one spot.
    private void SiftUp(int place, (int Vertex, int Gain) entry)
    {
        for (int parent; place > 0 && entries[parent = (place - 1) >> 1].Gain <= entry.Gain; place = parent)
        {
            Put(place, entries[parent]);
        }

        Put(place, entry);
    }

    private void Put(int place, (int Vertex, int Gain) entry) =>
        (entries[place], places[entry.Vertex]) = (entry, place);
}
