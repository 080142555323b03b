namespace NfwFast.Formats;

/// <summary>What a column means. In snake case, these are the names that --columns takes.</summary>
internal enum Role
{
    Id, X, Y, Z, Vx, Vy, Vz, Rvir, Mvir, Concentration, Rs, Pid, IsHost, IsSubhalo, Scale, Redshift,
    BToA, CToA, Ax, Ay, Az, Count,
}
