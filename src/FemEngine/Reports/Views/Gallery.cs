namespace FemEngine.Reports.Views;

/// <summary>
/// Gathers a run's pictures as they come, within a size. Over it, the pictures of least rank first lose their
/// details and then go.
/// </summary>
/// <param name="mostBytes">As text in the page they take a third more.</param>
internal sealed class Gallery(long mostBytes = 10_600_000)
{
    private const int MostPictures = 128;

    // One picture may exceed the size by this factor, since without it there is nothing to see.
    private const int Excess = 4;

    private readonly List<Picture> pictures = [];
    private int highestDropped = -1;
    private bool hasGaps, lacksDetails;

    public IReadOnlyList<Picture> Pictures => pictures;

    public int Opening => Math.Max(0, pictures.FindLastIndex(picture => picture.Leads));

    public IEnumerable<string> Omissions => (hasGaps, lacksDetails) switch
    {
        (true, _) when pictures.Count == 0 =>
            ["The mesh is too large for the viewer; open the .vtu files in ParaView."],
        (false, false) => [],
        _ => [$"To keep this report small, the viewer {Lacks}. The tables and charts are not affected."],
    };

    private string Lacks => (hasGaps ? "leaves out some positions, modes or instants" : "")
        + (hasGaps && lacksDetails ? ", and " : "")
        + (lacksDetails ? "does not have every field at each stop of its slider" : "");

    private long Bytes =>
        pictures.Select(picture => picture.Skin).Distinct().Sum(skin => (long)skin.Faces.Length + skin.Places.Length)
        + pictures.Sum(picture => picture.Fields.Sum(packed => (long)packed.Values.Length));

    /// <summary>Whether a picture is worth making.</summary>
    public bool Wants(int rank, bool leads) => leads || rank > highestDropped;

    public void Add(Picture picture)
    {
        if (!Wants(picture.Rank, picture.Leads))
        {
            return;
        }

        pictures.Add(picture);
        while (pictures.Count > MostPictures)
        {
            DropLeast();
        }

        while (Bytes > mostBytes && pictures.Count > 1)
        {
            if (Others().Where(HasDetails).ToArray() is [_, ..] detailed)
            {
                Simplify(detailed.MinBy(index => pictures[index].Rank));
            }
            else
            {
                DropLeast();
            }
        }

        if (Bytes > mostBytes && HasDetails(0))
        {
            Simplify(0);
        }

        if (Bytes > Excess * mostBytes)
        {
            pictures.Clear();
            hasGaps = true;
        }
    }

    private IEnumerable<int> Others()
    {
        int opening = Opening;
        return Enumerable.Range(0, pictures.Count).Where(index => index != opening);
    }

    private bool HasDetails(int index) => pictures[index].Fields.Any(pictures[index].IsDetail);

    private void Simplify(int index)
    {
        Picture picture = pictures[index];
        pictures[index] = picture with { Fields = [.. picture.Fields.Where(each => !picture.IsDetail(each))] };
        lacksDetails = true;
    }

    private void DropLeast()
    {
        Picture opening = pictures[Opening];
        int least = Others().Min(index => pictures[index].Rank);
        pictures.RemoveAll(picture => picture.Rank == least && !ReferenceEquals(picture, opening));
        (highestDropped, hasGaps) = (Math.Max(highestDropped, least), true);
    }
}
