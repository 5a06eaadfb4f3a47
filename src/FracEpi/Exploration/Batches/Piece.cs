namespace FracEpi.Exploration;

/// <summary>Consecutive runs that one thread computes and one file keeps.</summary>
internal readonly record struct Piece(int Index, int FirstRun, int Runs)
{
    public static Piece[] Split(int runs, int each) => [.. Enumerable.Range(0, 1 + ((runs - 1) / each))
        .Select(index => new Piece(index, index * each, Math.Min(each, runs - (index * each))))];
}
