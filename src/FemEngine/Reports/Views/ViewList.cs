using System.Text.Json;

namespace FemEngine.Reports.Views;

/// <summary>Lists a gallery in JSON for the viewer, with all its arrays end to end.</summary>
internal sealed class ViewList(Utf8JsonWriter json, Stream arrays)
{
    public static (string Views, byte[] Arrays) Of(Gallery gallery)
    {
        var arrays = new MemoryStream();
        string views = gallery.Pictures.Count == 0
            ? ""
            : JsonText.Of(json => new ViewList(json, arrays).Write(gallery));
        return (views, arrays.ToArray());
    }

    private void Write(Gallery gallery)
    {
        List<Skin> skins = [.. gallery.Pictures.Select(picture => picture.Skin).Distinct()];
        json.WriteNumber("opening", gallery.Opening);
        json.Objects("skins", skins, Write);
        json.Objects("pictures", gallery.Pictures, picture =>
        {
            json.WriteString("label", picture.Label);
            json.WriteNumber("skin", skins.IndexOf(picture.Skin));
            json.WriteString("lengthUnit", picture.LengthUnit);
            json.WriteBoolean("isShape", picture.IsShape);
            json.Objects("fields", picture.Fields, Write);
        });
    }

    private void Write(Skin skin)
    {
        json.Numbers("origin", skin.Origin);
        json.WriteNumber("step", skin.Step);
        json.Objects("runs", skin.Runs, run =>
        {
            json.WriteString("part", run.Part);
            json.WriteNumber("nodesInFace", run.NodesInFace);
            json.WriteNumber("count", run.Count);
        });
        Append("faces", skin.Faces);
        Append("places", skin.Places);
    }

    private void Write(PackedField field)
    {
        json.WriteString("name", field.Name);
        json.WriteString("unit", field.Unit);
        json.WriteNumber("components", field.Components);
        json.WriteBoolean("isSteep", field.IsSteep);
        json.Numbers("least", field.Least);
        json.Numbers("greatest", field.Greatest);
        Append("values", field.Values);
    }

    private void Append(string key, byte[] bytes)
    {
        json.Numbers(key, [arrays.Length, arrays.Length + bytes.Length]);
        arrays.Write(bytes);
    }
}
