using System.Text;
using System.Text.Unicode;

namespace FdLang.Language.Text;

/// <summary>A file's bytes as text, with what is needed to write it back the same way.</summary>
public sealed record DecodedText(string Text, Encoding Encoding, bool HasByteOrderMark)
{
    private static readonly Encoding[] Marked =
        [Encoding.UTF8, Encoding.UTF32, new UTF32Encoding(bigEndian: true, byteOrderMark: true), Encoding.Unicode,
            Encoding.BigEndianUnicode];

    /// <summary>False if some bytes were not valid in the encoding, so that writing the text back would change them.</summary>
    public bool IsExact { get; private init; }

    /// <summary>Reads UTF-8, UTF-16 and UTF-32, and as Windows-1252 whatever is none of those.</summary>
    public static DecodedText From(ReadOnlySpan<byte> bytes)
    {
        var decoded = Decode(bytes);
        return decoded with { IsExact = !decoded.Text.Contains('\uFFFD') || bytes.SequenceEqual(decoded.ToBytes()) };
    }

    public byte[] ToBytes() => [.. HasByteOrderMark ? Encoding.Preamble : [], .. Encoding.GetBytes(Text)];

    private static DecodedText Decode(ReadOnlySpan<byte> bytes)
    {
        foreach (var marked in Marked)
        {
            if (bytes.StartsWith(marked.Preamble))
            {
                return new DecodedText(marked.GetString(bytes[marked.Preamble.Length..]), marked, true);
            }
        }

        var encoding = UnmarkedUtf16(bytes)
            ?? (Utf8.IsValid(bytes) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1252)!);
        return new DecodedText(encoding.GetString(bytes), encoding, false);
    }

    // Punctuation and line ends are ASCII in any script, and in UTF-16 each has a zero on the same side.
    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length % 2 != 0 || !bytes.Contains((byte)0))
        {
            return null;
        }

        var (even, odd) = (0, 0);
        for (var i = 0; i < bytes.Length; i += 2)
        {
            even += bytes[i] == 0 ? 1 : 0;
            odd += bytes[i + 1] == 0 ? 1 : 0;
        }

        return Math.Max(even, odd) * 16 < bytes.Length ? null : odd > even ? Encoding.Unicode : Encoding.BigEndianUnicode;
    }
}
