"""Presents the shards halo.0.hdf5, halo.1.hdf5, ... as the one file halo.hdf5, without copying a particle.

Usage: join_shards.py halo.hdf5. Keep the shards beside it: HDF5 reads a missing one as zeros, with no error.
"""

import sys
from pathlib import Path

import h5py

joined = Path(sys.argv[1])


def open_shard(number: int) -> h5py.File:
    return h5py.File(joined.with_suffix(f".{number}{joined.suffix}"))


def run_of(shard: h5py.File) -> object:
    """What all the shards of one run share."""
    header = shard["Header"].attrs
    return dict(shard["NfwFast"].attrs), header["BoxSize"], header["NumFilesPerSnapshot"], total_of(shard)


def total_of(shard: h5py.File) -> int:
    header = shard["Header"].attrs
    return int(header["NumPart_Total"][1]) + (int(header["NumPart_Total_HighWord"][1]) << 32)


first = open_shard(0)
layouts = {name: h5py.VirtualLayout((total_of(first), *data.shape[1:]), data.dtype)
           for name, data in first["PartType1"].items()}

end = 0
for number in range(first["Header"].attrs["NumFilesPerSnapshot"]):
    with open_shard(number) as shard:
        ids = shard["PartType1/ParticleIDs"]
        if run_of(shard) != run_of(first) or ids[0] != end + 1:
            sys.exit(f"{shard.filename} is not shard {number} of the run that made {first.filename}.")
        start, end = end, end + len(ids)
        for name, data in shard["PartType1"].items():
            layouts[name][start:end] = h5py.VirtualSource(Path(shard.filename).name, data.name, data.shape)

with h5py.File(joined, "x") as whole:
    for group in "Header", "Units", "NfwFast":
        whole.create_group(group).attrs.update(first[group].attrs)
    counts = first["Header"].attrs["NumPart_Total"].astype("uint64")
    counts[1] = end
    whole["Header"].attrs.update(NumFilesPerSnapshot=1, NumPart_ThisFile=counts)
    for name, layout in layouts.items():
        whole.create_virtual_dataset(f"PartType1/{name}", layout)
