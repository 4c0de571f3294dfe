using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace FemEngine.Reports;

/// <summary>Writes JSON without the serialiser, whose start-up a short run would feel.</summary>
internal static class JsonText
{
    /// <summary>One object. It is not fit to stand in HTML as it is.</summary>
    public static string Of(Action<Utf8JsonWriter> writeKeys)
    {
        var bytes = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(bytes, new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            json.WriteStartObject();
            writeKeys(json);
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(bytes.WrittenSpan);
    }

    /// <param name="key">None inside another array.</param>
    public static void Array<T>(this Utf8JsonWriter json, string? key, IEnumerable<T> items, Action<T> write)
    {
        if (key is not null)
        {
            json.WritePropertyName(key);
        }

        json.WriteStartArray();
        foreach (T item in items)
        {
            write(item);
        }

        json.WriteEndArray();
    }

    public static void Objects<T>(this Utf8JsonWriter json, string key, IEnumerable<T> items, Action<T> writeKeys) =>
        json.Array(key, items, item =>
        {
            json.WriteStartObject();
            writeKeys(item);
            json.WriteEndObject();
        });

    public static void Texts(this Utf8JsonWriter json, string? key, IEnumerable<string> texts) =>
        json.Array(key, texts, json.WriteStringValue);

    public static void Numbers(this Utf8JsonWriter json, string key, double[] numbers) =>
        json.Array(key, numbers, json.WriteNumberValue);
}
