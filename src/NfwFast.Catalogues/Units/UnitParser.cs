using System.Globalization;
using System.Text.RegularExpressions;

namespace NfwFast.Catalogues;

/// <summary>Reads a unit as a product of powers: ckpc/h, 1e10 Msun/h, h^-1 Mpc, solMass / littleh, km s-1.</summary>
internal static partial class UnitParser
{
    private const double KmPerKpc = Cgs.CentimetresPerKpc / Cgs.CentimetresPerKm;

    /// <summary>Null unless every part is understood.</summary>
    public static Unit? Parse(string text) =>
        ParseWithDensities(text) is { Dimension: not Dimension.Density } unit ? unit : null;

    /// <summary>Reads a unit such as log10 Msun/h or dex(Msun). A bare "log" has no base, so it gives null.</summary>
    public static Unit? ParseLogarithmOfMass(string text) =>
        Logarithm().Match(text) is { Success: true } found
        && Parse(text[found.Length..].Trim('[', ']', ' ')) is { Dimension: Dimension.Mass } unit
            ? unit with { IsLogarithm = true }
            : null;

    /// <summary>The same for a model, which unlike a catalogue may have densities.</summary>
    public static Unit? ParseWithDensities(string text)
    {
        text = Tidy(text);
        double? frame = Comoving().IsMatch(text) ? 1 : Physical().IsMatch(text) ? 0 : null;
        text = Physical().Replace(Comoving().Replace(text, ""), "").Trim(' ', ',', '(', ')');
        MatchCollection factors = Factor().Matches(text);
        if (factors.Sum(factor => factor.Length) != text.Length)
        {
            return null;
        }

        var product = new Product();
        foreach (GroupCollection factor in factors.Select(match => match.Groups))
        {
            double power = factor["power"].Success ? Number(factor["power"].Value) : 1;
            product.Multiply(factor["atom"].Value, factor["per"].Success ? -power : power);
        }

        return product.ToUnit(frame);
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>From TeX, superscripts and Python's powers to plain lower case.</summary>
    private static string Tidy(string text)
    {
        const string Raised = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻−", Level = "0123456789--";
        text = Superscript().Replace(text.ToLowerInvariant(), "^$0").Replace("**", "^", StringComparison.Ordinal);
        text = string.Concat(text.Select(c => Raised.IndexOf(c) is >= 0 and var at ? Level[at] : c));
        return Markup().Replace(text, "");
    }

    [GeneratedRegex("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+")]
    private static partial Regex Superscript();

    [GeneratedRegex(@"\\(mathrm|rm|,)|[\\${}_]")]
    private static partial Regex Markup();

    [GeneratedRegex(@"^\s*(log_?10|lg|dex)[\s_]*", RegexOptions.IgnoreCase)]
    private static partial Regex Logarithm();

    [GeneratedRegex("comoving")]
    private static partial Regex Comoving();

    [GeneratedRegex("physical|proper|peculiar")]
    private static partial Regex Physical();

    /// <summary>A digit straight after a name is no factor: h70 is h/0.7, and not 70 h.</summary>
    [GeneratedRegex(
        @"\G\s*((?<per>/)|[*.x×·])?\s*"
        + @"(?<atom>([cp]?[kmg]?pc|m ?(sun|sol(ar)?|odot|☉|⊙)|solmass|littleh|kms(?!\^?-)|[kc]?m|k?g|sec|[sha])"
        + @"(?![0-9])|[0-9]+(\.[0-9]+)?(e[-+]?[0-9]+)?)"
        + @"(\s*\^\s*\(?(?<power>[-+]?[0-9]+(\.[0-9]+)?)\)?|(?<power>[-+][0-9]+))?",
        RegexOptions.ExplicitCapture)]
    private static partial Regex Factor();

    /// <summary>
    /// The scale is kept both for lengths in kpc and for lengths in km, so the usual units stay exact.
    /// </summary>
    private sealed class Product
    {
        private double inKpc = 1, inKm = 1, length, mass, time, h;
        private double? a;

        public void Multiply(string atom, double power)
        {
            switch (atom)
            {
                case [.. var prefix, 'p', 'c']:
                    double kpc = prefix switch { [.., 'k'] => 1, [.., 'm'] => 1e3, [.., 'g'] => 1e6, _ => 1e-3 };
                    a = prefix switch { ['c', ..] => power, ['p', ..] => 0, _ => a };
                    Scale(kpc, kpc * KmPerKpc, power, ref length);
                    break;
                case "km" or "m" or "cm" or "kms":
                    double km = atom switch { "m" => 1e-3, "cm" => 1e-5, _ => 1 };
                    time -= atom is "kms" ? power : 0;
                    Scale(km / KmPerKpc, km, power, ref length);
                    break;
                case "s" or "sec":
                    time += power;
                    break;
                case "h" or "littleh":
                    h += power;
                    break;
                case "a":
                    a = (a ?? 0) + power;
                    break;
                case [>= '0' and <= '9', ..]:
                    double none = 0;
                    Scale(Number(atom), Number(atom), power, ref none);
                    break;
                default:
                    double msun = atom switch { "g" => 1 / Cgs.GramsPerMsun, "kg" => 1e3 / Cgs.GramsPerMsun, _ => 1 };
                    Scale(msun, msun, power, ref mass);
                    break;
            }
        }

        public Unit? ToUnit(double? frame)
        {
            Unit? unit = (length, mass, time, h) switch
            {
                (1, 0, 0, 0 or -1) => new(Dimension.Length, inKpc, h, a ?? frame),
                (0, 1, 0, 0 or -1) => new(Dimension.Mass, inKpc, h, a),
                (1, 0, -1, 0) => new(Dimension.Velocity, inKm, 0, a ?? frame),
                (-3, 1, 0, _) => new(Dimension.Density, inKpc, h, a ?? frame),
                _ => null,
            };
            return unit is { Scale: >= 1e-40 and <= 1e20 } or { Dimension: Dimension.Density, Scale: > 0 and < 1e40 }
                ? unit
                : null;
        }

        private void Scale(double byKpc, double byKm, double power, ref double exponent)
        {
            inKpc *= Math.Pow(byKpc, power);
            inKm *= Math.Pow(byKm, power);
            exponent += power;
        }
    }
}
