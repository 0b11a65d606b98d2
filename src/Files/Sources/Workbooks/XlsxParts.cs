using System.Globalization;
using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace Lifetime.Files;

/// <summary>Finds the outline of an xlsx file's sheets in its XML.</summary>
internal sealed class XlsxParts(ZipArchive archive)
{
    private const string Folder = "xl/";
    private List<bool>? stringIsFilled;

    /// <summary>Null where the sheet is not stored in the usual XML.</summary>
    public SheetOutline? Outline(string sheet)
    {
        XElement[] book = Elements("workbook.xml");
        string? id = book.Where(e => e.Name.LocalName == "sheet" && (string?)e.Attribute("name") == sheet)
            .Attributes()
            .FirstOrDefault(a => a.Name.LocalName == "id")
            ?.Value;
        string? path = Elements("_rels/workbook.xml.rels")
            .FirstOrDefault(link => id is not null && (string?)link.Attribute("Id") == id)
            ?.Attribute("Target")
            ?.Value;
        using XmlReader? xml = path is null ? null : Open(path);
        return xml is null ? null : Scan(xml, book.Attributes("fullCalcOnLoad").Any(a => a.Value is "1" or "true"));
    }

    private SheetOutline Scan(XmlReader xml, bool isLeftToCalculate)
    {
        List<CellPlace> filled = [];
        List<(CellPlace Place, string Value, string? Type)> formulas = [];
        var place = new CellPlace(-1, -1);
        while (xml.Read())
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "row" })
            {
                int row = xml.GetAttribute("r") is { } r
                    ? int.Parse(r, CultureInfo.InvariantCulture) - 1
                    : place.Row + 1;
                place = new(row, -1);
            }
            else if (xml is { NodeType: XmlNodeType.Element, LocalName: "c" })
            {
                place = place with
                {
                    Column = xml.GetAttribute("r") is { } r ? CellPlace.ColumnOf(r) : place.Column + 1,
                };
                string? type = xml.GetAttribute("t");
                (string value, bool isFormula) = Contents(xml);
                if (isFormula)
                {
                    formulas.Add((place, value, type));
                }

                if (isFormula || (value.Length > 0 && (type != "s" || IsFilledString(value))))
                {
                    filled.Add(place);
                }
            }
        }

        // Some writers store 0 for every formula and leave the work to the spreadsheet. Text may well be empty.
        bool areStandIns = isLeftToCalculate && formulas.All(formula => formula.Value == "0");
        return new(filled, [.. formulas.Where(f => areStandIns || f is (_, "", not "str")).Select(f => f.Place)]);
    }

    /// <summary>Reads to the end of an element, and gives its first text outside any formula.</summary>
    private static (string Value, bool IsFormula) Contents(XmlReader xml)
    {
        (string value, bool isFormula, bool inFormula, int depth) = ("", false, false, xml.Depth);
        bool hasChildren = !xml.IsEmptyElement;
        while (hasChildren && xml.Read() && xml.Depth > depth)
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                inFormula = xml.LocalName == "f";
                isFormula |= inFormula;
            }
            else if (xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA && !inFormula && value.Length == 0)
            {
                value = xml.Value.Trim();
            }
        }

        return (value, isFormula);
    }

    private bool IsFilledString(string number)
    {
        stringIsFilled ??= SharedStrings();
        int index = int.Parse(number, CultureInfo.InvariantCulture);
        return index >= stringIsFilled.Count || stringIsFilled[index];
    }

    private List<bool> SharedStrings()
    {
        List<bool> filled = [];
        using XmlReader? xml = Open("sharedStrings.xml");
        while (xml?.Read() == true)
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "si" })
            {
                filled.Add(Contents(xml).Value.Length > 0);
            }
        }

        return filled;
    }

    private XElement[] Elements(string path)
    {
        using XmlReader? xml = Open(path);
        return xml is null ? [] : [.. XDocument.Load(xml).Descendants()];
    }

    private XmlReader? Open(string path)
    {
        string name = path.StartsWith('/') ? path[1..] : Folder + path;
        ZipArchiveEntry? entry = archive.Entries.FirstOrDefault(e =>
            e.FullName.Replace('\\', '/').Equals(name, StringComparison.OrdinalIgnoreCase)
        );
        return entry is null ? null : XmlReader.Create(entry.Open(), new() { CloseInput = true });
    }
}
