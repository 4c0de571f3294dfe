using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using FemEngine.Runs;

namespace FemEngine.Validation;

/// <summary>What <c>fem validate --json</c> prints.</summary>
internal static class FindingsJson
{
    public static string Text(IEnumerable<Finding> findings)
    {
        var bytes = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(
            bytes, new() { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            json.WriteStartObject();
            json.WriteString("engine_version", SummaryWriter.EngineVersion);
            json.WriteStartArray("checks");
            foreach (Finding finding in findings)
            {
                Write(json, finding);
            }

            json.WriteEndArray();
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(bytes.WrittenSpan) + "\n";
    }

    private static void Write(Utf8JsonWriter json, Finding finding)
    {
        void Number(string key, double? value)
        {
            json.WritePropertyName(key);
            json.WriteRawValue((value + 0.0)?.ToString("G12", CultureInfo.InvariantCulture) ?? "null");
        }

        Comparison comparison = finding.Comparison;
        json.WriteStartObject();
        json.WriteString("source", finding.Source);
        json.WriteString("quantity", comparison.Quantity);
        json.WriteString("unit", comparison.Unit);
        Number("printed", comparison.Printed);
        Number("expected", comparison.Expected);
        Number("computed", finding.Computed);
        Number("tolerance", comparison.Expected is null ? null : comparison.Tolerance);
        json.WriteString("status", finding.Status);
        json.WriteString("note", finding.Note);
        json.WriteEndObject();
    }
}
