namespace FemEngine.Meshing.Refinement;

/// <summary>A queue that gives back the items of greatest priority first, to within about a tenth.</summary>
internal sealed class BucketQueue
{
    private const int Buckets = 1 << 11;

    // Each bucket is a stack linked through the entries. Entry 0 ends a stack, and spent entries are used again.
    private readonly int[] heads = new int[Buckets];
    private int[] items = new int[256];
    private int[] links = new int[256];
    private int used = 1;
    private int spent;
    private int top;

    /// <summary>The exponent and first three bits of a positive priority.</summary>
    public static int BucketOf(double priority) =>
        (BitConverter.SingleToInt32Bits((float)priority) >> 20) & (Buckets - 1);

    public void Add(int item, int bucket)
    {
        int entry = spent;
        if (entry == 0)
        {
            entry = used++;
            if (entry == items.Length)
            {
                Array.Resize(ref items, 2 * entry);
                Array.Resize(ref links, 2 * entry);
            }
        }
        else
        {
            spent = links[entry];
        }

        (items[entry], links[entry], heads[bucket]) = (item, heads[bucket], entry);
        top = Math.Max(top, bucket);
    }

    public bool TryTake(out int item, out int bucket)
    {
        while (top > 0 && heads[top] == 0)
        {
            top--;
        }

        int entry = heads[top];
        (item, bucket) = (items[entry], top);
        if (entry != 0)
        {
            (heads[top], links[entry], spent) = (links[entry], spent, entry);
        }

        return entry != 0;
    }
}
