"""Commands of `ic`, with the digests of what the first release that had them wrote."""

TABLES = {
    "merger.csv": "mass,c,separation,pericentre,eccentricity,black_hole\n1e12,10,,,,1e8\n3e11,12,60,60,0,\n",
    "group.csv": "mass,c,virial_radius,tidal_radius,bulge_mass,x,vy\n1e12,10,200,,5e10,,\n1e10,15,45,9,,90,150\n",
}
HALO = "--mass 1e12 -c 10 -n 20000"
LIVE = "--bulge-radius 2 --bulge-particles 400"
GALAXY = f"{HALO} --bulge-mass 5e10 {LIVE} --black-hole 1e8 --black-hole-particle"

DIGESTS = {
    "--haloes merger.csv -n 3000 --mirrored --black-hole-particle --format csv": "3c08e48b42aa5eb7",
    f"--haloes group.csv -n 3001 {LIVE} --format npy": "f5abc69d27971b98",
    f"--haloes group.csv -n 3001 {LIVE} --format gadget2": "d503785950ec157d",
    f"{GALAXY} --anisotropy 0.2 --inner-slope 1.2 --precision single --box-size 4000 --format npy": "197c9457da92e8c8",
    f"{GALAXY} --black-hole-as-star --format gadget2": "7207ff931dc96d8f",
    f"{GALAXY} --softening 0.1 --format tipsy": "d18a5c42d6ee2fd4",
    f"{HALO} --format tipsy": "2dbe312a353d5aa8",
}
