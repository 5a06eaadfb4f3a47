namespace FracEpi.Reporting;

/// <summary>Puts the boxes of a diagram in layers, so that as many arrows as can do so point to the right.</summary>
internal static class Layers
{
    /// <summary>Each box's layer, from 0. An arrow that closes a cycle is the one that points back.</summary>
    public static Dictionary<string, int> Of(IReadOnlyList<FlowBox> boxes, IReadOnlyList<FlowArrow> links)
    {
        // Following the infection first makes waning and relapse the returns, whatever else leads to recovery.
        string[] preferred = [.. boxes.OrderByDescending(box => box.IsInfected).Select(box => box.Name)];
        ILookup<string, string> targets =
            links.OrderBy(link => Array.IndexOf(preferred, link.To)).ToLookup(link => link.From!, link => link.To!);
        HashSet<string> seen = [];
        List<string> finished = [];
        foreach (FlowBox box in boxes) Visit(box.Name);

        var layers = boxes.ToDictionary(box => box.Name, _ => 0);
        foreach (string name in Enumerable.Reverse(finished))
        {
            foreach (string next in Onward(name)) layers[next] = Math.Max(layers[next], layers[name] + 1);
        }
        return layers;

        void Visit(string name)
        {
            if (!seen.Add(name)) return;
            foreach (string next in targets[name]) Visit(next);
            finished.Add(name);
        }

        IEnumerable<string> Onward(string name) =>
            targets[name].Where(next => finished.IndexOf(next) < finished.IndexOf(name));
    }
}
