namespace NfwFast.Catalogues;

/// <summary>A column that can fill a role.</summary>
/// <param name="Role">The role.</param>
/// <param name="Column">Its number, from 0.</param>
/// <param name="Key">The key by which it was found.</param>
/// <param name="Definition">The mass definition that it belongs to, if it is known.</param>
/// <param name="IsAmbiguous">Whether its name could mean something else.</param>
internal sealed record Meaning(Role Role, int Column, string Key, string? Definition = null, bool IsAmbiguous = false);

/// <summary>Collects what a finder knows of a file's columns, the likeliest for each role first.</summary>
internal sealed class Schema(ColumnName[] names)
{
    public ColumnName[] Names => names;

    public List<Meaning> Meanings { get; } = [];

    /// <summary>−1 if there is none. A whole name outranks one that has a prefix.</summary>
    public int IndexOf(string key) =>
        Array.FindIndex(names, name => name.Key == key) is >= 0 and var whole
            ? whole
            : Array.FindIndex(names, name => name.ShortKey == key);

    /// <summary>Adds a column if the file has it. A ? in the name stands for each axis of a vector.</summary>
    public void Add(Role role, string name, string? definition = null, bool isAmbiguous = false)
    {
        for (int axis = 0; axis < (name.Contains('?', StringComparison.Ordinal) ? 3 : 1); axis++)
        {
            string key = ColumnName.KeyOf(name.Replace('?', "xyz"[axis]));
            if (IndexOf(key) is >= 0 and var column)
            {
                Meanings.Add(new(role + axis, column, key, definition, isAmbiguous));
            }
        }
    }

    /// <summary>Gives every radius and mass one definition, whatever its name says.</summary>
    public void Redefine(string definition)
    {
        for (int i = 0; i < Meanings.Count; i++)
        {
            Meanings[i] = Meanings[i].Definition is null ? Meanings[i] : Meanings[i] with { Definition = definition };
        }
    }

    /// <summary>Adds each radius, mass or concentration whose name has a definition, as R200c and Mvir do.</summary>
    public void AddDefined(params Role[] roles) => Meanings.AddRange(
        from role in roles
        from column in Enumerable.Range(0, names.Length)
        let definition = Definition.Of(role, names[column].ShortKey)
        where definition is not null
        select new Meaning(role, column, names[column].ShortKey, definition));
}
