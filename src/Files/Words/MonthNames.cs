namespace Lifetime.Files;

/// <summary>The months' names in the main European languages, whatever cultures the machine has.</summary>
internal static class MonthNames
{
    private const int Shortest = 3;

    private static readonly string[][] Names = Array.ConvertAll(
        [
            "january januar janner janvier enero gennaio janeiro januari styczen январь",
            "february februar fevrier febrero febbraio fevereiro februari luty февраль",
            "march marz maerz mrz mars marzo marco maart mrt marts marzec март",
            "april avril abril aprile kwiecien апрель",
            "may mai mayo maggio maio mei maj май",
            "june juni juin junio giugno junho czerwiec июнь",
            "july juli juillet julio luglio julho lipiec июль",
            "august aout agosto augustus augusti sierpien август",
            "september septembre septiembre setiembre settembre setembro wrzesien сентябрь",
            "october oktober octobre octubre ottobre outubro pazdziernik октябрь",
            "november novembre noviembre novembro listopad ноябрь",
            "december dezember decembre diciembre dicembre dezembro desember grudzien декабрь",
        ],
        (string names) => names.Split(' ')
    );

    /// <summary>The month, from 1, whose name alone begins with a word of three letters or more; or 0.</summary>
    public static int MonthOf(string text)
    {
        if (text.Length < Shortest || !char.IsLetter(text[0]) || WordSet.Split(text) is not [var word])
        {
            return 0;
        }

        bool Begins(string[] names) => names.Any(name => name.StartsWith(word, StringComparison.Ordinal));
        return word.Length >= Shortest && Names.Count(Begins) == 1 ? 1 + Array.FindIndex(Names, Begins) : 0;
    }
}
