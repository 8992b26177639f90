"""Writes assets/atomic/elements.json from xraylib. Run with Debian's python3-xraylib.

xraylib's rates are per subshell. Weights within an L or M family assume that electrons ionise each
subshell in proportion to its occupancy over its binding energy (Bethe's law at high overvoltage).
Coster-Kronig transitions then move vacancies outwards, before the fluorescence yields apply.
"""

import json
import pathlib

import xraylib

OCCUPANCY = {"K": [2], "L": [2, 2, 4], "M": [2, 2, 4, 4, 6]}

# Each line's transitions. The first gives its energy and subshell; all add to its weight.
LINES = {
    "K": {"Ka": ["KL3", "KL2"], "Kb": ["KM3", "KM2", "KM5", "KM4"], "Kb2": ["KN3", "KN2"]},
    "L": {
        "La": ["L3M5", "L3M4"],
        "Lb1": ["L2M4"],
        "Lb2": ["L3N5", "L3N4"],
        "Lb3": ["L1M3"],
        "Lb4": ["L1M2"],
        "Lg1": ["L2N4"],
        "Lg3": ["L1N3", "L1N2"],
        "Ll": ["L3M1"],
        "Ln": ["L2M1"],
    },
    "M": {"Ma": ["M5N7", "M5N6"], "Mb": ["M4N6"], "Mg": ["M3N5", "M3N4"], "Mz": ["M5N3", "M4N2"]},
}
EDGES = "K L1 L2 L3 M1 M2 M3 M4 M5 N1 N2 N3 N4 N5 N6 N7 O1 O2 O3 O4 O5".split()
LEAST_WEIGHT = 0.002

# K and Ca have no 3d electrons, so xraylib lists no La for them. Ll leads their L family.
WITHOUT_LA = (19, 20)


def look_up(function, z, name):
    """Zero for what xraylib does not list."""
    try:
        return function(z, getattr(xraylib, name))
    except (ValueError, AttributeError):
        return 0.0


def emission(z, family):
    """Photons from each subshell, in any common unit."""
    shells = [family] if family == "K" else [f"{family}{i + 1}" for i in range(len(OCCUPANCY[family]))]
    vacancies = []
    for i, shell in enumerate(shells):
        edge = look_up(xraylib.EdgeEnergy, z, f"{shell}_SHELL")
        moved = [look_up(xraylib.CosKronTransProb, z, f"F{family}{j + 1}{i + 1}_TRANS") for j in range(i)]
        vacancies.append((OCCUPANCY[family][i] / edge if edge else 0) + sum(v * f for v, f in zip(vacancies, moved)))
    return {shell: v * look_up(xraylib.FluorYield, z, f"{shell}_SHELL") for shell, v in zip(shells, vacancies)}


def shell_of(transition):
    return "K" if transition[0] == "K" else transition[:2]


def family_lines(z, family):
    photons = emission(z, family)
    found = {}
    for name, transitions in LINES[family].items():
        energy = next(filter(None, (look_up(xraylib.LineEnergy, z, f"{t}_LINE") for t in transitions)), 0)
        rate = sum(photons[shell_of(t)] * look_up(xraylib.RadRate, z, f"{t}_LINE") for t in transitions)
        found[name] = (energy, rate, shell_of(transitions[0]))
    alpha_energy, alpha_rate, alpha_shell = found[f"{family}a"]
    if not alpha_energy and family == "L" and z in WITHOUT_LA:
        alpha_energy, alpha_rate, alpha_shell = found["Ll"]
    if not alpha_energy:
        return {}
    if not alpha_rate:
        # The lightest elements have a Ka energy but no tabulated rate.
        return {"Ka": [round(1000 * alpha_energy, 1), 1, alpha_shell]} if family == "K" else {}
    return {
        name: [round(1000 * energy, 1), float(f"{rate / alpha_rate:.4g}"), shell]
        for name, (energy, rate, shell) in found.items()
        if energy and rate / alpha_rate >= LEAST_WEIGHT
    }


def element(z):
    edges = {shell: round(1000 * look_up(xraylib.EdgeEnergy, z, f"{shell}_SHELL"), 1) for shell in EDGES}
    return {
        "symbol": xraylib.AtomicNumberToSymbol(z),
        "z": z,
        "mass": xraylib.AtomicWeight(z),
        "edges": {shell: energy for shell, energy in edges.items() if energy},
        "lines": {name: line for family in LINES for name, line in family_lines(z, family).items()},
    }


rows = ",\n".join(json.dumps(element(z), separators=(",", ":")) for z in range(1, 99))
(pathlib.Path(__file__).parent.parent / "assets/atomic/elements.json").write_text(f"[\n{rows}\n]\n")
