namespace Lifetime.Files;

/// <summary>Decides the decimal mark from every number that is read.</summary>
internal static class DecimalChoice
{
    public static void Settle(NumberColumn[] columns, Scan scan, char separator)
    {
        Witness? First(Func<NumberColumn, Witness?> kind) =>
            columns.Select(kind).OfType<Witness>().MinBy(cell => cell.Row);
        (Witness? point, Witness? comma, Witness? twoWay) = (
            First(c => c.PointOnly),
            First(c => c.CommaOnly),
            First(c => c.TwoWay)
        );
        bool pointIsUsual =
            separator == ',' || (separator != ';' && columns.All(c => c.TwoWay is null || c.LooksRounded));
        DecimalMark? mark = scan.Options.Decimal
            ?? (
                comma is not null && !(point?.Row <= comma.Row) ? DecimalMark.Comma
                : point is not null || twoWay is null || pointIsUsual ? DecimalMark.Point
                : null
            );

        if (mark is null)
        {
            twoWay!.Column.Refuse(
                twoWay,
                "could have a decimal mark or a thousands separator. Say which mark the file uses: "
                    + $"{scan.Names.DecimalChoices}."
            );
        }
        else if ((mark == DecimalMark.Point ? comma : point) is { } odd)
        {
            string name = mark == DecimalMark.Point ? "point" : "comma";
            string reason = scan.Options.Decimal is null
                ? $"{Places.Quote((mark == DecimalMark.Point ? point : comma)!.Text)} has"
                : $"{scan.Names.Decimal} gives";
            odd.Column.Refuse(
                odd,
                $"is not a number with a decimal {name}, as {reason}. Use one decimal mark throughout."
            );
        }
        else if (mark == DecimalMark.Comma)
        {
            Array.ForEach(columns, column => column.TakeCommaAsMark());
            scan.Notes.Add("Numbers have a decimal comma.");
        }
    }
}
