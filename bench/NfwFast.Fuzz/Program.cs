// Mutates valid inputs of one parser, and reports any outcome but a result or a quick refusal in one line.
// Usage: dotnet run -c Release --project bench/NfwFast.Fuzz -- units|headers|profile|haloes|npy|nbit SECONDS [SEED]
using System.Diagnostics;
using System.Globalization;
using System.Text;
using NfwFast.Catalogues;

const string NpyHeader = "{'descr': [('id', '<i8'), ('pos', '<f4', (3,)), ('rvir [kpc]', '>f2'), ('x [Mpc]', '<f8'), "
    + "('c', '|u1'), ('', '|V1')], 'fortran_order': False, 'shape': (2,), }\n";
string[] words =
    ["#", "\n", "\"", "[", "]", "(", ")", "^", "/h", "1e400", "-1", "0", "=", "x", "pMpc", "٣", "ſ", "K", ","];
(string[] seeds, Action<byte[]> parse) = args[0] switch
{
    "units" => (["1e+10 solMass / littleh", @"$h^{-1}\,\mathrm{Mpc}$", "km s⁻¹ (physical)", "10**12*Msun"], ParseUnit),
    "headers" => ([
        "#ID DescID Mvir Rvir Rs X Y Z VX VY VZ PID\n#a = 0.5\n#Om = 0.3; Ol = 0.7; h = 0.7\n#Box size: 100 Mpc/h\n"
            + "#Units: Positions in Mpc / h (comoving)\n1 -1 1e14 900 90 1 2 3 4 5 6 -1\n#a = 0.5\n",
        "# %ECSV 1.0\n# datatype:\n# - {name: x, unit: Mpc}\n# meta: {redshift: 1}\nx y z rvir c\n1 2 3 1 5\n",
        "A title\nid;x [Mpc/h];y;z;r200c_kpc_h;c;rs;redshift\n;;;;kpc/h;;;\n1;1,5;2;3;500;5;100;1\n",
        "#scale(0) id(1) desc_scale(2) pid(3) rvir(4) rs(5) x(6) y(7) z(8)\n1\n#tree 1\n0.8 21 0 -1 400 50 1 2 3\n",
    ], ReadCatalogue),
    "profile" => ([
        "# r [pc]  M(<r) [Msun]\n1 3\n2 17\n4 44\n8 80\n16 95\n32 99\n64 99\n",
        "A title\nradius;density\n0,5;9\n1,5;4\n2,5;1\n3,5;0,4\n4,5;0\n5,5;0,1\n6,5;0\n",
        "# density vs radius\n1e-2\t1e9\n0.1\t9e7\n1\t2e6\n10\t8e3\n100\t9\n",
    ], ReadProfile),
    "haloes" => ([
        "name,mass [1e10 Msun],c,x (Mpc)\n\"a, b\",100,10,0.5\nlmc,15,,1\n",
        "# Two haloes\n# mass c x\n1e12 10 0\n3e11 12 500 # the second\n",
    ], ReadHaloes),
    "npy" => ([$"\u0093NUMPY\u0001\0{(char)NpyHeader.Length}\0{NpyHeader}{new string('?', 64)}"], ReadCatalogue),
    "nbit" => ((string[])["\u0008\0\u0005\u0001\u0004\0\u0012\0 eighteen bits each"], (Action<byte[]>)Unpack),
    _ => throw new ArgumentException("Name one of units, headers, profile, haloes, npy and nbit."),
};

Encoding encoding = args[0] is "npy" or "nbit" ? Encoding.Latin1 : Encoding.UTF8;
var random = new Random(args.Length > 2 ? int.Parse(args[2], CultureInfo.InvariantCulture) : 1);
var findings = new HashSet<string>();
long tries = 0;
for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < int.Parse(args[1], CultureInfo.InvariantCulture);)
{
    byte[] input = Mutated(encoding.GetBytes(seeds[tries++ % seeds.Length]));
    if (FaultOf(input) is { } fault && findings.Add(fault))
    {
        Console.WriteLine($"{fault}\n  on {Convert.ToBase64String(input)}");
    }
}

Console.WriteLine($"{args[0]}: {tries:N0} inputs, {findings.Count} findings");
return findings.Count == 0 ? 0 : 1;

byte[] Mutated(byte[] seed)
{
    List<byte> bytes = [.. seed];
    for (int edits = random.Next(1, 5); edits > 0 && bytes.Count > 0; edits--)
    {
        int place = random.Next(bytes.Count), from = random.Next(seed.Length);
        bytes.RemoveRange(place, Math.Min(random.Next(3), bytes.Count - place));
        bytes.InsertRange(place, random.Next(4) switch
        {
            0 => [(byte)random.Next(256)],
            1 => encoding.GetBytes(words[random.Next(words.Length)]),
            2 => seed[from..Math.Min(from + random.Next(40), seed.Length)],
            _ => [],
        });
    }

    return [.. bytes];
}

string? FaultOf(byte[] input)
{
    long started = Stopwatch.GetTimestamp();
    try
    {
        parse(input);
    }
    catch (InvalidDataException refusal) when (!OptionName.Spell(refusal.Message, name => name).Any(char.IsControl))
    {
        // A refusal in one line is a right answer.
    }
    catch (Exception error)
    {
        return $"{error.GetBaseException().GetType().Name} {error.GetBaseException().StackTrace?.Split('\n')[0]}";
    }

    return Stopwatch.GetElapsedTime(started).TotalSeconds > 5 ? "slow" : null;
}

static void ParseUnit(byte[] text)
{
    Unit? unit = UnitParser.Parse(Encoding.UTF8.GetString(text));
    if (!double.IsFinite(unit?.Scale + (unit?.APower ?? 0) ?? 0))
    {
        throw new ArithmeticException();
    }
}

static void ReadCatalogue(byte[] file) => Catalogue.Read(
    [new("fuzz", () => new MemoryStream(file))], new() { Counts = new() { Each = 1 } }, () => new MemoryStream());

static void ReadProfile(byte[] file)
{
    try
    {
        var table = ProfileTable.Read(new("fuzz", () => new MemoryStream(file)), decimalMark: null);
        if (!(table.FitInKpcAndMsun(new()).Quantile(0.5) > 0))
        {
            throw new ArithmeticException();
        }
    }
    catch (ArgumentException error) when (NfwFast.RefusedArgument.Of(error) is not null)
    {
        // The tool words a refusal of the fitted profile.
    }
}

static void ReadHaloes(byte[] file)
{
    ModelColumn[] columns =
        [new("name", IsText: true), new("mass", Dimension.Mass), new("c"), new("x", Dimension.Length)];
    HaloTable.Read(new("fuzz", () => new MemoryStream(file)), columns, decimalMark: null, rows => rows.Count());
}

static void Unpack(byte[] bytes)
{
    uint[] parameters = [.. bytes.Take(8).Select(small => small < 250 ? small : uint.MaxValue - (255u - small))];
    _ = NbitFilter.CanUnpack(parameters) ? NbitFilter.Unpack(parameters, bytes.AsMemory(parameters.Length)) : default;
}
