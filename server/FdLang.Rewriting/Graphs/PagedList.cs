using System.Runtime.CompilerServices;

namespace FdLang.Rewriting.Graphs;

/// <summary>
/// A list that grows without copying. Doubling an array touches four times the memory that it ends up needing, and on a large
/// run touching memory is most of the time. It is a struct to save the hot loops a load, so keep it in a field that is not readonly.
/// </summary>
internal struct PagedList<T>()
    where T : struct
{
    private const int Shift = 15;
    private const int PageSize = 1 << Shift;
    private T[][] pages = [[]];
    private Task<T[]>? sparePage;
    private int capacity;

    /// <summary>Set it only to shorten the list.</summary>
    public int Count { get; set; }

    public readonly ref T this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref pages[index >> Shift][index & (PageSize - 1)];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T item)
    {
        if (Count == capacity)
        {
            Grow();
        }

        this[Count++] = item;
    }

    public readonly T[] Copy(int start, int end)
    {
        T[] items = start == end ? [] : new T[end - start];
        for (var index = 0; index < items.Length; index++)
        {
            items[index] = this[start + index];
        }

        return items;
    }

    /// <summary>Moves the whole pages before an index to the end, for reuse. Returns how far every index goes down.</summary>
    public int RecycleBefore(int index)
    {
        var freed = index >> Shift;
        if (freed > 0)
        {
            var used = capacity >> Shift;
            T[][] turned = [.. pages.AsSpan(freed, used - freed), .. pages.AsSpan(0, freed)];
            turned.CopyTo(pages, 0);
            Count -= freed << Shift;
        }

        return freed << Shift;
    }

    private static T[] NewPage()
    {
        var page = GC.AllocateUninitializedArray<T>(PageSize);
        Array.Clear(page);
        return page;
    }

    private void Grow()
    {
        if (capacity < PageSize)
        {
            Array.Resize(ref pages[0], capacity = Math.Max(16, 2 * capacity));
            return;
        }

        if (capacity > int.MaxValue - PageSize)
        {
            throw new InsufficientMemoryException();
        }

        Growth.Reserve(ref pages, (capacity >> Shift) + 1);
        pages[capacity >> Shift] = sparePage?.GetAwaiter().GetResult() ?? NewPage();
        capacity += PageSize;

        // The system maps fresh memory on the first write, which is slow. Another core can do that while the run goes on.
        sparePage = capacity > 2 * PageSize && Environment.ProcessorCount > 1 ? Task.Run(NewPage) : null;
    }
}
