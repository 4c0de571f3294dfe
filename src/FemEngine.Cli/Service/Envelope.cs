using System.Buffers;
using System.Buffers.Text;
using System.Text.Json;
using FemEngine.Formats.Text;

namespace FemEngine.Cli.Service;

/// <summary>
/// Reads the JSON that carries a deck, its files and its settings. It goes token by token, since a document would
/// leave buffers the size of the body in the shared pool.
/// </summary>
internal ref struct Envelope
{
    private const int MostItems = 1000;

    private readonly ReadOnlySpan<byte> body;
    private readonly JobFolder folder;
    private Utf8JsonReader json;

    private Envelope(ReadOnlySpan<byte> body, JobFolder folder)
    {
        this.body = body;
        this.folder = folder;
        json = new Utf8JsonReader(body);
    }

    /// <exception cref="Refusal">It is malformed.</exception>
    public static Submission Unpack(ReadOnlySpan<byte> body, JobFolder folder)
    {
        try
        {
            return new Envelope(body is [0xEF, 0xBB, 0xBF, .. var rest] ? rest : body, folder).Read();
        }
        catch (JsonException error)
        {
            throw Refusal.Bad($"the body is not valid JSON, at line {error.LineNumber + 1}; "
                + "to send a bare deck, use the Content-Type text/plain");
        }
        catch (InvalidOperationException)
        {
            throw Refusal.Bad("the body has text that is not UTF-8; send such a file as 'base64'");
        }
    }

    private Submission Read()
    {
        (string? name, byte[]? deck, List<string> settings, bool wantsReport) = (null, null, [], false);
        json.Read();
        Expect(JsonTokenType.StartObject, "the body must be an object, such as {\"deck\": \"kind: ...\"}");
        while (NextKey("deck", "name", "files", "set", "report") is { } key)
        {
            if (key == "deck")
            {
                deck = json.TokenType == JsonTokenType.StartObject ? Raw() : Bytes(key);
            }
            else if (key == "name")
            {
                name = Text(key);
            }
            else if (key == "report")
            {
                wantsReport = json.TokenType is JsonTokenType.True or JsonTokenType.False
                    ? json.GetBoolean()
                    : throw Refusal.Bad("'report' must be true or false");
            }
            else
            {
                ReadList(key, settings);
            }
        }

        json.Read();
        return Submission.Of(folder, name, deck, settings) with { WantsReport = wantsReport };
    }

    private void ReadList(string key, List<string> settings)
    {
        Expect(JsonTokenType.StartArray, key == "set"
            ? "'set' must be a list, such as [\"disk.width=15 mm\"]"
            : "'files' must be a list, such as [{\"name\": \"cam.csv\", \"text\": \"...\"}]");
        while (json.Read() && json.TokenType != JsonTokenType.EndArray)
        {
            if (key == "files")
            {
                ReadFile();
            }
            else
            {
                settings.Add(settings.Count < MostItems ? Text(key) : throw Refusal.Bad("'set' has too many values"));
            }
        }
    }

    private void ReadFile()
    {
        const string Form = "each of the 'files' must have a 'name', and either 'text' or 'base64'";
        (string? name, byte[]? contents) = (null, null);
        Expect(JsonTokenType.StartObject, Form);
        while (NextKey("name", "text", "base64") is { } key)
        {
            if (key == "name")
            {
                name = Text(key);
            }
            else
            {
                contents = contents is not null ? throw Refusal.Bad(Form) : key == "text" ? Bytes(key) : Decoded(key);
            }
        }

        folder.Add(name ?? throw Refusal.Bad(Form), contents ?? throw Refusal.Bad(Form));
    }

    /// <summary>Moves on to the next key's value; none at the end of the object.</summary>
    private string? NextKey(params string[] known)
    {
        if (!json.Read() || json.TokenType == JsonTokenType.EndObject)
        {
            return null;
        }

        string key = Short();
        json.Read();
        return known.Contains(key) ? key : throw Refusal.Bad(key == "kind"
            ? "this is a bare deck; send it as {\"deck\": ...}, or with the Content-Type text/plain"
            : $"unknown key {Spelling.Quote(key)} in the request; {Spelling.Suggest(key, known)}");
    }

    private readonly void Expect(JsonTokenType type, string otherwise)
    {
        if (json.TokenType != type)
        {
            throw Refusal.Bad(otherwise);
        }
    }

    private string Text(string key)
    {
        Expect(JsonTokenType.String, $"'{key}' must hold text");
        return Short();
    }

    private string Short() => json.ValueSpan.Length <= 1 << 16
        ? json.GetString()!
        : throw Refusal.Bad("a key, a name or a setting in the request is far too long");

    private readonly byte[] Bytes(string key)
    {
        Expect(JsonTokenType.String, $"'{key}' must hold text");
        byte[] bytes = new byte[json.ValueSpan.Length];
        return bytes[..json.CopyString(bytes)];
    }

    private readonly byte[] Decoded(string key)
    {
        byte[] bytes = Bytes(key);
        return Base64.DecodeFromUtf8InPlace(bytes, out int length) == OperationStatus.Done
            ? bytes[..length]
            : throw Refusal.Bad("a file's 'base64' is not valid Base64; send plain text as 'text'");
    }

    private byte[] Raw()
    {
        int start = (int)json.TokenStartIndex;
        json.Skip();
        return body[start..(int)json.BytesConsumed].ToArray();
    }
}
