using System.Buffers;
using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using FemEngine.Decks;
using FemEngine.Formats;
using FemEngine.Machines.Materials;

namespace FemEngine.Runs;

/// <summary>Writes <c>summary.json</c>: the keys that every kind shares, and the means to write a kind's own.</summary>
internal sealed class SummaryWriter
{
    private readonly Utf8JsonWriter json;

    private SummaryWriter(Utf8JsonWriter json) => this.json = json;

    public static string EngineVersion => typeof(SummaryWriter).Assembly.GetName().Version!.ToString(3);

    /// <summary>Our files are read as JSON and never as HTML, so names in any alphabet can stay legible.</summary>
    public static JsonWriterOptions Style =>
        new() { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static byte[] Write(string kind, RunResult result)
    {
        var bytes = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(bytes, Style))
        {
            json.WriteStartObject();
            new SummaryWriter(json).WriteKeys(kind, result);
            json.WriteEndObject();
        }

        bytes.Write("\n"u8);
        return bytes.WrittenSpan.ToArray();
    }

    public void Text(string key, string? value) => json.WriteString(key, value);

    public void Flag(string key, bool value) => json.WriteBoolean(key, value);

    public void Count(string key, int value) => json.WriteNumber(key, value);

    /// <exception cref="ArithmeticException">The value is not finite, so the whole result is in doubt.</exception>
    public void Number(string key, double? value)
    {
        json.WritePropertyName(key);
        json.WriteRawValue(value is { } number ? Digits(key, number) : "null", skipInputValidation: true);
    }

    /// <inheritdoc cref="Number"/>
    public void Numbers(string key, IEnumerable<double> values)
    {
        json.WritePropertyName(key);
        json.WriteRawValue($"[{string.Join(", ", values.Select(value => Digits(key, value)))}]");
    }

    public void Section(string key, Action writeKeys)
    {
        json.WriteStartObject(key);
        writeKeys();
        json.WriteEndObject();
    }

    public void List<T>(string key, IEnumerable<T> items, Action<T> writeKeys)
    {
        json.WriteStartArray(key);
        foreach (T item in items)
        {
            json.WriteStartObject();
            writeKeys(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    // Twelve digits hide the noise of unit conversion, so that 30 deg comes back as 30. Adding 0 turns -0 to 0.
    private static string Digits(string key, double number) => double.IsFinite(number)
        ? (number + 0.0).ToString("G12", CultureInfo.InvariantCulture)
        : throw new ArithmeticException($"The result {key} is not a finite number.");

    private void WriteKeys(string kind, RunResult result)
    {
        Count("format", ResultFormat.Current);
        Text("kind", kind);
        Text("engine_version", EngineVersion);
        Section("verdict", () => WriteVerdict(result.Verdict));
        List("warnings", result.Warnings, warning =>
        {
            Text("code", warning.Code);
            Text("message", warning.Message);
        });
        List("materials", result.Materials, WriteMaterial);
        result.WriteSummary(this);
    }

    private void WriteVerdict(Verdict verdict)
    {
        Text("status", verdict.Status);
        Text("message", verdict.Message);
        Number("least_safety_factor", verdict.Weakest?.SafetyFactor);
        Text("part", verdict.Weakest?.Part);
        Flag("strength_is_typical", verdict.Weakest?.StrengthIsTypical ?? false);
    }

    private void WriteMaterial(PartMaterial material)
    {
        MaterialKey[] keys = MaterialKey.Of(material);
        Text("name", material.Name);
        foreach (MaterialKey key in keys)
        {
            Number(key.SummaryKey, key.Shown(material));
        }

        json.WriteStartArray("typical");
        foreach (MaterialKey key in keys.Where(key => material.Typical.HasFlag(key.Value)))
        {
            json.WriteStringValue(key.SummaryKey);
        }

        json.WriteEndArray();
    }
}
