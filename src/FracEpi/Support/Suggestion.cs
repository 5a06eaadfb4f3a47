namespace FracEpi.Support;

/// <summary>Turns a name that is not known into a hint.</summary>
internal static class Suggestion
{
    private const int MostListed = 12;
    private const int LongestCompared = 100;

    /// <summary>The candidate that the name is most likely a slip for, or null.</summary>
    public static string? Closest(string name, IEnumerable<string> candidates)
    {
        if (name.Length > LongestCompared) return null;
        string? best = null;
        int least = ((name.Length + 1) / 3) + 1;
        foreach (string candidate in candidates.Where(c => Math.Abs(c.Length - name.Length) < least))
        {
            int distance = Distance(name.ToUpperInvariant(), candidate.ToUpperInvariant());
            if (distance < least) (best, least) = (candidate, distance);
        }
        return best;
    }

    /// <summary>"Did you mean beta?", or else a sentence that lists the choices.</summary>
    public static string Hint(string name, IEnumerable<string> candidates)
    {
        string[] all = [.. candidates];
        if (Closest(name, all) is { } closest) return $"Did you mean {closest}?";
        if (all.Length == 0) return "There are none to choose from.";
        return $"Choose from {string.Join(", ", all.Take(MostListed))}{(all.Length > MostListed ? ", …" : ".")}";
    }

    // Insertions, deletions, substitutions and swaps of neighbours each count once.
    private static int Distance(string a, string b)
    {
        int[,] cost = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    cost[i, j] = i + j;
                    continue;
                }
                int substitution = cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                cost[i, j] = Math.Min(substitution, Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1);
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
            }
        }
        return cost[a.Length, b.Length];
    }
}
