using System.Globalization;
using System.Text;
using Lifetime;
using Lifetime.Files;

namespace Examples;

public class RoundTripTests
{
    /// <summary>The first time has one decimal, which shows the decimal mark.</summary>
    private static Observation[] Rows(Random random) =>
        [
            Observation.Failure(12.5),
            .. Enumerable
                .Range(0, random.Next(30))
                .Select(_ => Math.Round(Math.Pow(10, 7 * random.NextDouble()), random.Next(5)))
                .Select(time => new Observation(
                    time,
                    Pick(random, time, double.PositiveInfinity),
                    Pick(random, 1L, 7, 1500, 2_000_000)
                )),
        ];

    private static byte[] Save(Observation[] rows, Random random)
    {
        var style = new NumberFormatInfo { NumberDecimalSeparator = Pick(random, ".", ",") };
        style.NumberGroupSeparator = Pick(random, "", "\u00A0", "'", style.NumberDecimalSeparator == "." ? "," : ".");
        string format = Pick(random, "#,0.####", "0.##############E+00");
        string Number(double x) => double.IsInfinity(x) ? Pick(random, "*", "NA", "Inf") : x.ToString(format, style);
        (string status, string failed, string working) = Pick(
            random,
            ("Status", "F", "S"),
            ("STATE", "failure", "Running"),
            ("event", "1", "0"),
            ("Censored", "FALSE", "TRUE")
        );
        string[][] table =
            random.Next(2) == 0
                ?
                [
                    [Pick(random, "time", "Hours (h)", "State End Time"), status, "Qty"],
                    .. rows.Select(r =>
                        new[] { Number(r.Lower), r.Upper == r.Lower ? failed : working, Number(r.Count) }
                    ),
                ]
                :
                [
                    ["Frequency", "Start", "End"],
                    .. rows.Select(r => new[] { Number(r.Count), Number(r.Lower), Number(r.Upper) }),
                ];
        if (random.Next(8) == 0)
        {
            return Xlsx.Of(
                new Xlsx.Sheet(
                    "Data",
                    [
                        ["Title"],
                        [],
                        .. table,
                    ]
                )
            );
        }

        string separator = Pick(random, ",", ";", "\t", "  "),
            end = Pick(random, "\n", "\r\n", "\r"),
            pad = Pick(random, "", " ");
        bool quoteAll = random.Next(3) == 0;
        string Cell(string text) => quoteAll || text.Contains(separator) ? $"\"{text}\"" : text + pad;
        string text =
            Pick(random, "", $"Prüfstand 7{end}{end}")
            + string.Join(Pick(random, end, end + end), table.Select(row => string.Join(separator, row.Select(Cell))))
            + Pick(random, "", end);
        Encoding encoding = Pick(
            random,
            new UTF8Encoding(false),
            new UTF8Encoding(true),
            Encoding.Unicode,
            Encoding.BigEndianUnicode,
            new UnicodeEncoding(false, false),
            Encoding.Latin1
        );
        return [.. encoding.GetPreamble(), .. encoding.GetBytes(text)];
    }

    [Fact]
    public void AnyTableInAnyFormReadsBackEqualUnderAnyCulture() => ForSeeds(1500, random =>
        {
            Observation[] rows = Rows(random);
            CultureInfo.CurrentCulture = new CultureInfo("")
            {
                NumberFormat = { NumberDecimalSeparator = Pick(random, ".", ","), NumberGroupSeparator = " " },
            };
            Assert.Equal(rows, Table.FromStream(new MemoryStream(Save(rows, random)), "saved").ReadLifeData().Value);
        });

    [Fact]
    public void WhatWeWriteReadsBackExactly() => ForSeeds(100, random =>
        {
            Distribution law = Family.Weibull.With(("scale", Math.Pow(10, random.Next(-9, 20))), ("shape", 2));
            double median = law.Quantile(0.5);
            LifeData data = law.Simulate(
                Pick(
                    random,
                    Design.StopAt(20, median),
                    Design.Inspections(20, median, 2 * median).Truncated(0.1 * median, 3 * median)
                ),
                random.Next()
            );
            var text = new StringWriter();
            Csv.Write(text, data);
            Assert.Equal(data, Text(text.ToString()).ReadLifeData().Value);
        });

    [Fact]
    public void ArbitraryBytesGiveATableOrOurError()
    {
        string[] files =
        [
            .. Directory
                .GetFiles(InRoot("tests/Examples/Tables/Saved"))
                .Concat(Directory.GetFiles(InRoot("data"), "*.csv"))
                .Order(StringComparer.Ordinal),
        ];
        int tables = 0,
            errors = 0;
        ForSeeds(4000, random =>
        {
            List<byte> bytes =
                random.Next(10) == 0
                    ? [.. Enumerable.Range(0, random.Next(200)).Select(_ => (byte)random.Next(256))]
                    : [.. File.ReadAllBytes(Pick(random, files))];
            for (int edits = random.Next(4); edits > 0 && bytes.Count > 0; edits--)
            {
                int at = random.Next(Pick(random, bytes.Count, Math.Min(60, bytes.Count)));
                bytes.RemoveRange(at, Math.Min(bytes.Count - at, Pick(random, 0, 1, 5, 100_000)));
                bytes.Insert(at, Pick(random, [(byte)random.Next(256), .. "\",;\t\r\n .-e9:/("u8]));
            }

            Table table = Table.FromStream(new MemoryStream([.. bytes]), "bytes");
            Exception? error = Record.Exception(
                Pick<Func<object>>(
                    random,
                    table.ReadLifeData,
                    table.ReadFieldData,
                    table.ReadFieldData,
                    table.ReadProgressive,
                    table.ReadValues,
                    table.ReadReturns
                )
            );
            Assert.True(error is null or TableException, error?.ToString());
            _ = error is null ? tables++ : errors++;
        });
        Assert.True(tables > 200 && errors > 200);
    }
}
