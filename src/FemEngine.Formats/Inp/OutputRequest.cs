using FemEngine.Meshing.Meshes;

namespace FemEngine.Formats.Inp;

internal enum OutputTarget
{
    /// <summary>*NODE PRINT: a table by node in the .dat file.</summary>
    NodePrint,

    /// <summary>*EL PRINT: a table by integration point, or by element, in the .dat file.</summary>
    ElementPrint,

    /// <summary>*CONTACT PRINT: a table by slave node, or by contact pair, in the .dat file.</summary>
    ContactPrint,

    /// <summary>*NODE FILE, *EL FILE, *CONTACT FILE and their like: a field by node in the .frd file.</summary>
    File,
}

internal enum OutputTotals
{
    No,
    Yes,
    Only,
}

/// <param name="Index">Among the model's contact pairs.</param>
internal sealed record RequestedPair(int Index, string Slave, string Master);

/// <summary>One card that asks for results.</summary>
/// <param name="Variables">
/// In capitals and in the card's order. At nodes: U, RF, NT and RFL. In elements: S, E, ME, PEEQ, HFL; in print also
/// COORD, EVOL, EMAS, ELSE and ENER; on file also ENER and ERR. Of contact: CDIS; in print also CSTR, CNUM, CF, CFN
/// and CFS. Those that a step does not have are passed over.
/// </param>
internal sealed record OutputRequest(OutputTarget Target, IReadOnlyList<string> Variables)
{
    /// <summary>The set's name in capitals; none for the whole model.</summary>
    public string? SetName { get; init; }

    /// <summary>The set's nodes, in print as listed and on file by rising number. None for all, or for cells.</summary>
    public int[]? Nodes { get; init; }

    /// <summary>An element print's cells, as they were listed.</summary>
    public CellId[]? Cells { get; init; }

    /// <summary>Those whose forces a contact print sums.</summary>
    public IReadOnlyList<RequestedPair> Pairs { get; init; } = [];

    public OutputTotals Totals { get; init; }

    /// <summary>If not, values are in the node's *TRANSFORM axes or the element's *ORIENTATION axes.</summary>
    public bool IsGlobal { get; init; }

    /// <summary>Every so many increments, and at the end of the step.</summary>
    public int Frequency { get; init; } = 1;

    /// <summary>
    /// If given, the step times at which to write in place of <see cref="Frequency"/>, with the step's end.
    /// </summary>
    public IReadOnlyList<double>? Times { get; init; }
}
