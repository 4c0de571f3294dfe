using FemEngine.Analysis.Results;
using FemEngine.Formats;
using FemEngine.Formats.Hdf5;
using FemEngine.Formats.Vtu;
using FemEngine.Meshing.Meshes;
using static System.FormattableString;

namespace FemEngine.Runs.Models;

/// <summary>Every frame in one HDF5 file, and a .vtu file for each step's end or first few modes.</summary>
internal sealed class FieldFiles : IDisposable
{
    private const string DataName = "fields.h5";
    private const int MostModeFiles = 10;

    private readonly ResultFolder folder;
    private readonly Mesh mesh;
    private readonly UnitSystem units;
    private readonly Stream scratch;
    private readonly FrameStore store;
    private readonly FramePictures pictures;

    public FieldFiles(Mesh mesh, UnitSystem units, ResultFolder folder)
    {
        (this.mesh, this.units, this.folder) = (mesh, units, folder);
        scratch = folder.CreateScratch();
        store = new FrameStore(mesh, scratch);
        pictures = new FramePictures(mesh, units, folder.Gallery);
    }

    /// <summary>None for a frame that is only in the HDF5 file.</summary>
    public static string? VtuName(Frame frame) => frame.IsShape() switch
    {
        false when frame.EndsStep => Invariant($"step-{frame.Step + 1}.vtu"),
        true when frame.Increment <= MostModeFiles => Invariant($"step-{frame.Step + 1}-mode-{frame.Increment}.vtu"),
        _ => null,
    };

    public void Add(Frame frame, IReadOnlyList<NodalField> fields)
    {
        store.Add(frame, fields);
        pictures.Add(frame, fields);
        if (VtuName(frame) is { } name)
        {
            folder.Add(new(name, stream => VtuWriter.Write(stream, new FieldSet(mesh, fields))));
        }
    }

    public void Finish()
    {
        string version = SummaryWriter.EngineVersion;
        folder.Add(new(DataName, stream => Hdf5Writer.Write(stream, store, version, units.OfFields)));
        folder.Add(new("fields.xdmf", stream => XdmfWriter.Write(stream, store, DataName)));
    }

    public void Dispose() => scratch.Dispose();
}
