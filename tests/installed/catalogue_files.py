"""The same invented haloes in each finder's layout. They are in comoving Mpc/h and Msun/h, at a = 0.5 in a box of 100.

Only exact arithmetic makes them, so the files are the same on every machine.
"""

import h5py
import numpy as np

A, H, BOX, MPC, MSUN = 0.5, 0.7, 100.0, 3.085678e24, 1.98841e33
IDS = np.arange(12)
CENTRES = 5 + 7.3 * np.stack([IDS, IDS[::-1], IDS * 5 % 12], axis=1)
MOTIONS = 41.7 * np.stack([IDS - 6, IDS % 3, -IDS], axis=1)
RADII = 0.2 + 0.07 * IDS
MASSES = 1.1e14 * RADII * RADII * RADII
CONCENTRATIONS = 4 + 0.9 * IDS
IS_HOST = IDS % 4 != 3
PARENTS = np.where(IS_HOST, -1, 1)
HOD = "--hod zheng07 --log-mmin 12 --sigma-logm 0.3 --log-m0 11 --log-m1 12.5 --alpha 1"


def vectors(names, values):
    return dict(zip(names.split(), values.T))


def text(columns, separator=" ", mark="", comments=()):
    rows = (separator.join(map(repr, row)) for row in zip(*(np.broadcast_to(v, 12).tolist() for v in columns.values())))
    return "\n".join([mark + separator.join(columns), *comments, *rows, ""])


def rockstar(**more):
    columns = dict(ID=IDS, DescID=-1, Mvir=MASSES, Rvir=1000 * RADII, Rs=1000 * RADII / CONCENTRATIONS,
                   **vectors("X Y Z", CENTRES), **vectors("VX VY VZ", MOTIONS), M200b=1.1 * MASSES, M200c=0.8 * MASSES,
                   b_to_a=0.8, c_to_a=0.6, **{"A[x]": 1, "A[y]": IDS, "A[z]": 3}, PID=PARENTS, **more)
    return text(columns, mark="#", comments=[
        f"#a = {A}", f"#Om = 0.3; Ol = 0.7; h = {H}", f"#Box size: {BOX} Mpc/h", "#Units: Masses in Msun / h",
        "#Units: Positions in Mpc / h (comoving)", "#Units: Halo Distances, Lengths, and Radii in kpc / h (comoving)"])


def hlist(scale=A, first_id=0, comments=()):
    columns = {"scale(0)": scale, "id(1)": first_id + IDS, "desc_scale(2)": 0, "pid(3)": PARENTS, "upid(4)": PARENTS,
               "mvir(5)": MASSES, "rvir(6)": 1000 * RADII, "rs(7)": 1000 * RADII / CONCENTRATIONS,
               **vectors("x y z", CENTRES), **vectors("vx vy vz", MOTIONS), "M200c": 0.8 * MASSES}
    return text(columns, mark="#", comments=[
        "#Omega_M = 0.3; Omega_L = 0.7; h0 = 0.7", f"#Full box size = {BOX} Mpc/h", *comments])


def ahf(size="vir"):
    columns = {"ID(1)": IDS + 1, "hostHalo(2)": np.where(IS_HOST, 0, 1), f"M{size}(3)": MASSES,
               **vectors("Xc Yc Zc", 1000 * CENTRES), **vectors("VXc VYc VZc", MOTIONS), f"R{size}": 1000 * RADII,
               "r2": 50, "b": 0.9, "c": 0.7, "Eax": 1, "Eay": 0, "Eaz": 1, "cNFW": np.where(IDS, CONCENTRATIONS, -1)}
    return text(columns, "\t", "#")


def table(**changes):
    """Each change renames a column, and may give it other values. None drops it."""
    columns = dict(id=IDS, **vectors("x y z", CENTRES), **vectors("vx vy vz", MOTIONS), mvir=MASSES, rvir=RADII,
                   c=CONCENTRATIONS)
    for key, change in {"x": "x [Mpc/h]", **changes}.items():
        values = columns.pop(key, None)
        if change is not None:
            columns.update([change if isinstance(change, tuple) else (change, values)])
    return text(columns, ",")


def write(path, datasets, attributes, **storage):
    """attributes are by the path of their owner."""
    with h5py.File(path, "w") as file:
        for name, values in datasets.items():
            file.create_dataset(name, data=values, **storage)
        for name, values in attributes.items():
            (file[name] if name in file else file.create_group(name)).attrs.update(values)


def subfind(path, rows=slice(None), files=1, **parameters):
    columns = dict(GroupPos=CENTRES, GroupVel=MOTIONS * A, Group_M_Crit200=MASSES / 1e10, Group_R_Crit200=RADII,
                   Group_M_Mean200=MASSES / 8e9, Group_R_Mean200=1.25 * RADII, Group_M_TopHat200=MASSES / 9e9,
                   Group_R_TopHat200=1.125 * RADII)
    count = len(IDS[rows])
    header = dict(BoxSize=BOX, Time=A, Redshift=1 / A - 1, NumFiles=files, Ngroups_ThisFile=count, Ngroups_Total=12)
    usual = dict(UnitLength_in_cm=MPC, UnitMass_in_g=1e10 * MSUN, UnitVelocity_in_cm_per_s=1e5, Hubble=100.0,
                 HubbleParam=H, Omega0=0.3, OmegaLambda=0.7)
    write(path, {f"Group/{name}": values[rows] for name, values in columns.items() if count},
          dict(Header=header, Parameters={**usual, **parameters}))


def eagle(path, rows=slice(None), files=1):
    def unit(cgs, a):
        return {"CGSConversionFactor": cgs, "aexp-scale-exponent": a, "h-scale-exponent": -1.0}

    columns = {"FOF/GroupCentreOfPotential": (CENTRES, unit(MPC, 1.0)), "FOF/Group_R_Crit200": (RADII, unit(MPC, 1.0)),
               "FOF/Group_M_Crit200": (MASSES / 1e10, unit(1e10 * MSUN, 0.0))}
    header = dict(BoxSize=BOX, ExpansionFactor=A, Redshift=1 / A - 1, HubbleParam=H, Omega0=0.3,
                  NumFilesPerSnapshot=files)
    write(path, {name: values[rows] for name, (values, _) in columns.items()},
          dict(Header=header, **{name: unit for name, (_, unit) in columns.items()}))


def soap_contents():
    """Without h. Satellites have no spherical overdensity, and a central points at its own row."""
    def unit(cgs, a):
        return {"Conversion factor to CGS (not including cosmological corrections)": [cgs], "a-scale exponent": [a],
                "h-scale exponent": [0.0], "Value stored as physical": [int(a == 0)]}

    columns = {"InputHalos/HaloCentre": (CENTRES / H, unit(MPC, 1.0)), "InputHalos/IsCentral": (1 * IS_HOST, {}),
               "InputHalos/HaloCatalogueIndex": (100 + IDS, {}), "SOAP/HostHaloIndex": (np.where(IS_HOST, IDS, 1), {})}
    for definition, size in (("200_mean", 1.25), ("200_crit", 1), ("500_crit", 0.5)):
        columns.update({f"SO/{definition}/{name}": column for name, column in dict(
            SORadius=(IS_HOST * size * RADII / H, unit(MPC, 1.0)), Concentration=(IS_HOST * size * CONCENTRATIONS, {}),
            TotalMass=(IS_HOST * size * MASSES / 1e10 / H, unit(1e10 * MSUN, 0.0)),
            CentreOfMassVelocity=(size * MOTIONS / A, unit(1e5, 1.0))).items()})
    header = {"BoxSize": [BOX / H] * 3, "Scale-factor": [A], "Redshift": [1 / A - 1], "NumFilesPerSnapshot": [1]}
    return ({name: values for name, (values, _) in columns.items()},
            dict(Header=header, Cosmology=dict(Omega_m=[0.3], Omega_lambda=[0.7], h=[H]),
                 **{name: unit for name, (_, unit) in columns.items()}))


def velociraptor(path, rows=slice(None), files=1, number=0):
    """In physical Mpc and 1e10 Msun."""
    columns = dict(ID=IDS, hostHaloID=PARENTS, **vectors("Xc Yc Zc", CENTRES * A / H),
                   **vectors("VXc VYc VZc", MOTIONS))
    for mass, radius, c, size in (("Mass_200crit", "R_200crit", "cNFW_200crit", 1), ("Mvir", "Rvir", "cNFW", 1.1),
                                  ("Mass_BN98", "R_BN98", "cNFW_BN98", 1.2)):
        columns.update({mass: size * MASSES / 1e10 / H, radius: size * RADII * A / H, c: size * CONCENTRATIONS})
    counts = dict(File_id=[number], Num_of_files=[files], Total_num_of_groups=[12])
    root = dict(Length_unit_to_kpc=1000.0, Mass_unit_to_solarmass=1e10, Velocity_to_kms=1.0, Comoving_or_Physical=0,
                Cosmological_Sim=1, Period=BOX * A / H, Time=A)
    write(path, {**{name: values[rows] for name, values in columns.items()}, **counts},
          {"/": root, "SimulationInfo": dict(h_val=str(H), Omega_m="0.3", Omega_Lambda="0.7")})


def records(prefix=""):
    columns = dict(id=IDS, upid=PARENTS, **vectors("x y z", CENTRES), **vectors("vx vy vz", MOTIONS), mvir=MASSES,
                   rvir=RADII, nfw_conc=CONCENTRATIONS, rs=RADII / CONCENTRATIONS, m200c=0.8 * MASSES)
    return np.rec.fromarrays(list(columns.values()), names=[prefix + name for name in columns])


def halotools(path):
    write(path, dict(data=records("halo_")), {"/": dict(Lbox=BOX, redshift=1 / A - 1)})
