namespace Lifetime.Files;

/// <summary>The faults of a table's rows, gathered so that one message can list several.</summary>
internal sealed class Faults(Places places)
{
    private const int MostKept = 20 * Limits.Problems;
    private readonly List<InputProblem> problems = [];

    public int Count => problems.Count;

    public void Add(int row, string role, string message)
    {
        if (problems.Count < MostKept)
        {
            problems.Add(new(row, role, message));
        }
    }

    public bool Has(int row) => problems.Exists(problem => problem.Row == row);

    /// <summary>Gives a row one fault in place of its cells'.</summary>
    public void Replace(int row, string message)
    {
        problems.RemoveAll(problem => problem.Row == row);
        problems.Add(new(row, "", message));
    }

    public void Throw()
    {
        if (problems.Count > 0)
        {
            var first = problems.OrderBy(problem => problem.Row).Take(Limits.Problems).ToList();
            var lines = first.Select(p =>
                places.Describe(places.Lines[p.Row!.Value], places.Headers.GetValueOrDefault(p.Field), p.Message)
            );
            string more = problems.Count > first.Count ? "\nThere are more faults after these." : "";
            throw new TableException(string.Join('\n', lines) + more, first);
        }
    }
}
