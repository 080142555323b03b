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
    haloes = {name: column[:].tolist() for name, column in shard.get("NfwFast/Haloes", {}).items()}
    return dict(shard["NfwFast"].attrs), haloes, header["BoxSize"], header["NumFilesPerSnapshot"], totals_of(shard)


def totals_of(shard: h5py.File) -> list[int]:
    header = shard["Header"].attrs
    words = zip(header["NumPart_Total"], header["NumPart_Total_HighWord"])
    return [int(low) + (int(high) << 32) for low, high in words]


first = open_shard(0)
totals = totals_of(first)
layouts: dict[str, h5py.VirtualLayout] = {}
done = 0
for number in range(first["Header"].attrs["NumFilesPerSnapshot"]):
    with open_shard(number) as shard:
        for kind in shard["Header"].attrs["NumPart_ThisFile"].nonzero()[0]:
            group = shard[f"PartType{kind}"]
            if run_of(shard) != run_of(first) or group["ParticleIDs"][0] != done + 1:
                sys.exit(f"{shard.filename} is not shard {number} of the run that made {first.filename}.")
            start = done - sum(totals[:kind])
            done += len(group["ParticleIDs"])
            for data in group.values():
                layout = layouts.setdefault(data.name, h5py.VirtualLayout((totals[kind], *data.shape[1:]), data.dtype))
                layout[start:start + len(data)] = h5py.VirtualSource(Path(shard.filename).name, data.name, data.shape)

with h5py.File(joined, "x") as whole:
    for name in "Header", "Units", "NfwFast":
        whole.create_group(name).attrs.update(first[name].attrs)
    for column in first.get("NfwFast/Haloes", {}).values():
        whole[column.name] = column[:]
    whole["Header"].attrs["NumFilesPerSnapshot"] = 1
    whole["Header"].attrs.create("NumPart_ThisFile", totals, dtype="uint64")
    for name, layout in layouts.items():
        whole.create_virtual_dataset(name, layout)
