namespace NfwFast;

/// <summary>xoshiro256++ (Blackman and Vigna 2021), one generator in each lane.</summary>
internal static class Xoshiro
{
    [MethodImpl(Jit.Inline)]
    public static T Next<T>(ref Words<T> s) where T : struct, ILanes<T>
    {
        T output = T.AddBits(T.RotateBitsLeft(T.AddBits(s.A, s.D), 23), s.A);
        T ac = s.A ^ s.C, bd = s.B ^ s.D;
        s.C = ac ^ T.ShiftBitsLeft(s.B, 17);
        s.B ^= ac;
        s.A ^= bd;
        s.D = T.RotateBitsLeft(bd, 45);
        return output;
    }
}
