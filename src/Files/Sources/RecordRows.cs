using System.Data;

namespace Lifetime.Files;

/// <summary>A data reader's rows. The field names come first, as line 0.</summary>
internal sealed class RecordRows(IDataReader reader) : TypedRows
{
    private bool namesDue = true;

    public override bool Next()
    {
        if (!namesDue && !reader.Read())
        {
            return false;
        }

        (Line, Width) = (namesDue ? 0 : Line + 1, reader.FieldCount);
        CheckWidth();
        Values.Clear();
        for (int i = 0; i < Width; i++)
        {
            Values.Add(namesDue ? reader.GetName(i) : reader.GetValue(i));
        }

        namesDue = false;
        return true;
    }
}
