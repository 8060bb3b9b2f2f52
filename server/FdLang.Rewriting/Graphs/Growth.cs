using System.Runtime.CompilerServices;

namespace FdLang.Rewriting.Graphs;

internal static class Growth
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Reserve<T>(ref T[] items, int length)
    {
        if ((uint)length > (uint)items.Length)
        {
            Grow(ref items, length);
        }
    }

    private static void Grow<T>(ref T[] items, int length)
    {
        if (length < 0)
        {
            throw new InsufficientMemoryException();
        }

        Array.Resize(ref items, (int)Math.Max(length, Math.Min(2L * items.Length, Array.MaxLength)));
    }
}
