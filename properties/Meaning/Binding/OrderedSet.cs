using System.Collections;

namespace FoodWebVerify.Properties.Meaning.Binding;

/// <summary>A set that lists its items in the order they were first added.</summary>
internal sealed class OrderedSet<T> : IReadOnlyCollection<T>
{
    private readonly List<T> items = [];
    private readonly HashSet<T> present = [];

    public int Count => items.Count;

    public void Add(T item)
    {
        if (present.Add(item))
        {
            items.Add(item);
        }
    }

    public void AddRange(IEnumerable<T> more)
    {
        foreach (var item in more)
        {
            Add(item);
        }
    }

    public bool Contains(T item) => present.Contains(item);

    public IEnumerator<T> GetEnumerator() => items.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
