using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace FdLang.Sql.Scanning;

/// <summary>
/// Turns a dump's bytes into characters: UTF-16 or UTF-32 where the start shows it, and otherwise UTF-8. Dumps mix text with
/// binary values and legacy code pages, so a byte that is not UTF-8 is read as Windows-1252.
/// </summary>
internal sealed class ScriptDecoder : TextReader
{
    private static readonly string Windows1252 =
        CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString([.. Enumerable.Range(0, 256).Select(i => (byte)i)]);

    private readonly Stream _stream;
    private readonly CancellationToken _cancellation;
    private readonly byte[] _bytes = new byte[1 << 16];
    private readonly Decoder? _wide;
    private readonly HashSet<char> _guessed = [];
    private readonly ColourCodes _colours = new();
    private int _start;
    private int _end;

    public ScriptDecoder(Stream stream, CancellationToken cancellation)
    {
        (_stream, _cancellation) = (stream, cancellation);
        _end = stream.ReadAtLeast(_bytes, 512, throwOnEndOfStream: false);
        var opening = _bytes.AsSpan(0, Math.Min(_end, 512));
        if (BinaryFormat(opening) is { } advice)
        {
            throw new InvalidDataException($"This is not a SQL script but {advice}");
        }

        _wide = WideEncoding(opening)?.GetDecoder();
    }

    /// <summary>The line of the first byte that was not UTF-8, once there has been one.</summary>
    public long LineOfFirstGuess { get; private set; } = 1;

    /// <summary>True if the name has a character that may have been read in the wrong code page.</summary>
    public bool MayHaveGuessed(string name) => name.Any(_guessed.Contains);

    /// <summary>Needs room for at least two characters.</summary>
    public override int Read(Span<char> buffer)
    {
        _cancellation.ThrowIfCancellationRequested();
        while (true)
        {
            var isLast = _end - _start < 4 && !Refill();
            var written = _colours.Remove(buffer[..Decode(buffer, isLast)]);
            if (written > 0 || isLast)
            {
                return written;
            }
        }
    }

    private static string? BinaryFormat(ReadOnlySpan<byte> opening) => opening switch
    {
        [0x1F, 0x8B, ..] or [0x50, 0x4B, 3, 4, ..] or [0x28, 0xB5, 0x2F, 0xFD, ..] or [0xFD, 0x37, 0x7A, 0x58, ..]
            or [0x42, 0x5A, 0x68, _, 0x31, 0x41, ..] => "a compressed file. Unpack it first.",
        _ when opening.StartsWith("PGDMP"u8) || opening.StartsWith("toc.dat\0"u8) =>
            "a PostgreSQL archive. 'pg_restore --schema-only --file=-' turns it into one.",
        _ when opening.StartsWith("SQLite format 3\0"u8) => "a SQLite database. 'sqlite3 FILE .schema' prints its script.",
        _ => null,
    };

    private static Encoding? WideEncoding(ReadOnlySpan<byte> opening) => opening switch
    {
        [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
        [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    private bool Refill()
    {
        _bytes.AsSpan(_start.._end).CopyTo(_bytes);
        (_start, _end) = (0, _end - _start);
        var count = _stream.Read(_bytes.AsSpan(_end));
        _end += count;
        return count > 0;
    }

    private int Decode(Span<char> buffer, bool isLast)
    {
        var bytes = _bytes.AsSpan(_start.._end);
        var hasGuessed = _guessed.Count > 0;
        int read, written;
        if (_wide is not null)
        {
            _wide.Convert(bytes, buffer, isLast, out read, out written, out _);
        }
        else if (Utf8.ToUtf16(bytes, buffer, out read, out written, replaceInvalidSequences: false, isLast)
            == OperationStatus.InvalidData && written < buffer.Length)
        {
            _guessed.Add(buffer[written++] = Windows1252[bytes[read++]]);
        }

        LineOfFirstGuess += hasGuessed ? 0 : buffer[..written].Count('\n');
        _start += read;
        return written;
    }
}
