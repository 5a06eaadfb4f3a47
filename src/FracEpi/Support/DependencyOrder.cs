namespace FracEpi.Support;

/// <summary>Orders items so that each comes after those it needs, with no recursion however long the chain.</summary>
internal static class DependencyOrder
{
    /// <summary>The items that can be ordered and, if that is not all of them, one circle among the rest.</summary>
    public static (List<int> Order, List<int> Circle) Of(int count, Func<int, IEnumerable<int>> needs)
    {
        var users = new List<int>?[count];
        int[] waiting = new int[count];
        for (int item = 0; item < count; item++)
        {
            foreach (int needed in needs(item))
            {
                (users[needed] ??= []).Add(item);
                waiting[item]++;
            }
        }
        List<int> order = [.. Enumerable.Range(0, count).Where(item => waiting[item] == 0)];
        for (int i = 0; i < order.Count; i++)
        {
            foreach (int user in users[order[i]] ?? [])
            {
                if (--waiting[user] == 0) order.Add(user);
            }
        }
        if (order.Count == count) return (order, []);

        List<int> path = [];
        var visited = new HashSet<int>();
        int next = Array.FindIndex(waiting, needed => needed > 0);
        for (; visited.Add(next); next = needs(next).First(needed => waiting[needed] > 0)) path.Add(next);
        return (order, path[path.IndexOf(next)..]);
    }

    /// <summary>"a needs b, which needs a".</summary>
    public static string Describe(IReadOnlyList<string> circle) =>
        $"{circle[0]} needs {string.Concat(circle.Skip(1).Take(8).Select(name => $"{name}, which needs "))}" +
        $"{(circle.Count > 9 ? "… " : "")}{circle[0]}";
}
