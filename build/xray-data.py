"""Writes assets/atomic/xray.json from xraylib. Run with Debian's python3-xraylib.

For each element the table holds its lines, the ways in which a vacancy moves outwards, and its
photoabsorption. core/fitting/quantify/xray/table.ts describes the fields.
"""

import json
import pathlib
import re

import numpy as np
import xraylib

SHELLS = "K L1 L2 L3 M1 M2 M3 M4 M5".split()
OUTER = "N1 N2 N3 N4 N5 N6 N7 O1 O2 O3 O4 O5 P1 P2 P3".split()
SIEGBAHN = dict(
    pair.split(":")
    for pair in """KL3:Ka1 KL2:Ka2 KM3:Kb1 KN3:Kb2 KM2:Kb3 KM5:Kb5 L3M5:La1 L3M4:La2 L2M4:Lb1 L3N5:Lb2
    L1M3:Lb3 L1M2:Lb4 L3O5:Lb5 L3N1:Lb6 L3O1:Lb7 L1M5:Lb9 L1M4:Lb10 L3N4:Lb15 L2N4:Lg1 L1N2:Lg2 L1N3:Lg3
    L1O3:Lg4 L2N1:Lg5 L2O4:Lg6 L2O1:Lg8 L3M1:Ll L2M1:Ln M5N7:Ma1 M5N6:Ma2 M4N6:Mb M3N5:Mg M5N3:Mz1
    M4N2:Mz2""".split()
)
BE, LA, CE, GD, OS, BI = 4, 57, 58, 64, 76, 83
LOWEST, HIGHEST = 50, 300_000  # eV
VALENCE = 5  # eV: the binding energy of an outer level that xraylib does not list
LEAST_RATE = 2e-4  # of the photons of a subshell
TOLERANCE = 0.002  # of the absorption, between the points that are kept
KISSEL_REACH = 15  # times the K edge. From about 25 times, xraylib's values of Kissel's fall far too fast.
AUGER = [m.groups() for name in dir(xraylib) if (m := re.fullmatch(r"(\w\d?)_(\w\d)(\w\d)_AUGER", name))]


def look_up(function, z, name):
    """Zero for what xraylib does not list."""
    try:
        return function(z, getattr(xraylib, name))
    except (ValueError, AttributeError):
        return 0.0


def rounded(value):
    return float(f"{value:.4g}")


def edge(z, shell):
    return round(1000 * look_up(xraylib.EdgeEnergy, z, f"{shell}_SHELL"), 1)


def fluorescence_yield(z, shell):
    def listed(z):
        return look_up(xraylib.FluorYield, z, f"{shell}_SHELL")

    # xraylib's M2 yield of Au is ten times its neighbours', and is interpolated into Ir to Pb.
    if shell == "M2" and OS < z < BI:
        return float(np.interp(z, [OS, BI], [listed(OS), listed(BI)]))
    # Ce is the first element with an M5 yield.
    return listed(max(z, CE) if shell == "M5" else z)


def rates(z, shell):
    """The share of a subshell's photons, by the level that fills it."""

    def listed(z):
        return {to: rate for to in SHELLS + OUTER if (rate := look_up(xraylib.RadRate, z, f"{shell}{to}_LINE"))}

    # The free atom lacks the 2p electrons that give Be Ka in a solid.
    if z == BE and shell == "K":
        return {"L3": 1.0}
    # xraylib has no Ma or Mb before Gd. Take Gd's, in proportion to the 4f electrons of the
    # trivalent ion and one more, which the vacancy draws in.
    if LA <= z < GD and shell in ("M4", "M5"):
        filled = (z - LA + 1) / (GD - LA + 1)
        scaled = {to: rate * (filled if to in ("N6", "N7") else 1) for to, rate in listed(GD).items()}
        return {to: rate / sum(scaled.values()) for to, rate in scaled.items()}
    return listed(z)


def lines(z):
    found = []
    for index, shell in enumerate(SHELLS):
        for to, rate in rates(z, shell).items():
            energy = 1000 * look_up(xraylib.LineEnergy, z, f"{shell}{to}_LINE")
            if LA <= z < GD and shell + to in ("M5N7", "M5N6", "M4N6"):
                energy = edge(z, shell)  # These fall on the edge's own white line.
            elif not energy:
                energy = edge(z, shell) - (edge(z, to) or VALENCE)
            # An atom does not absorb its own line at the edge that gave it.
            energy = min(energy, edge(z, shell) - 1)
            photons = rate * fluorescence_yield(z, shell)
            if energy >= LOWEST and rate >= LEAST_RATE and photons:
                found.append([SIEGBAHN.get(shell + to, shell + to), index, round(energy, 1), rounded(photons)])
    return found


def transfers(z):
    """Vacancies made in outer subshells by one in an inner one: Coster-Kronig, radiative and Auger."""
    found = []
    for i, shell in enumerate(SHELLS):
        made = {to: rate * fluorescence_yield(z, shell) for to, rate in rates(z, shell).items()}
        auger_yield = look_up(xraylib.AugerYield, z, f"{shell}_SHELL")
        for source, *pair in AUGER:
            if source == shell and all(to[0] != shell[0] for to in pair):
                rate = auger_yield * look_up(xraylib.AugerRate, z, f"{shell}_{''.join(pair)}_AUGER")
                for to in pair:
                    made[to] = made.get(to, 0) + rate
        for j, to in enumerate(SHELLS[i + 1 :], i + 1):
            if to[0] == shell[0]:
                made[to] = look_up(xraylib.CosKronTransProb, z, f"F{shell}{to[1]}_TRANS")
            if made.get(to, 0) > 1e-3 and edge(z, to) >= LOWEST:
                found.append([i, j, rounded(made[to])])
    return found


def photoabsorption(z, energy):
    """Kissel's subshell cross-sections: they step at xraylib's own edges, and go below 100 eV."""
    if energy > KISSEL_REACH * edge(z, "K"):
        return xraylib.CS_Photo(z, energy / 1000)
    try:
        return xraylib.CS_Photo_Total(z, energy / 1000)
    except ValueError:
        return 0.0


def corners(x, y):
    """The indices that keep straight lines within the tolerance."""
    miss = np.abs(y - np.interp(x, x[[0, -1]], y[[0, -1]]))
    worst = int(miss.argmax())
    if miss[worst] < TOLERANCE:
        return [0, len(x) - 1]
    return corners(x[: worst + 1], y[: worst + 1]) + [worst + i for i in corners(x[worst:], y[worst:])[1:]]


def absorption(z):
    steps = sorted({LOWEST, HIGHEST} | {e for shell in SHELLS + OUTER if (e := edge(z, shell)) > LOWEST})
    energies, values = [], []
    for low, high in zip(steps, steps[1:]):
        grid = np.unique(np.round(np.geomspace(low, high, 3 + int(30 * np.log(high / low))), 1))
        # The edges are rounded to 0.1 eV, and Gd steps up to 1 eV above its L3, so the two ends are read just inside.
        inside = min(max(0.06, 2e-4 * low), (high - low) / 2)
        mu = np.array([photoabsorption(z, e) for e in np.clip(grid, low + inside, high - inside)])
        grid, mu = grid[mu > 0], mu[mu > 0]
        if len(grid) > 1:
            kept = corners(np.log(grid), np.log(mu))
            energies += [float(e) for e in grid[kept]]
            values += [rounded(m) for m in mu[kept]]
    return {"energies": energies, "absorption": values}


def element(z):
    return {"edges": [edge(z, shell) for shell in SHELLS], "lines": lines(z), "transfers": transfers(z), **absorption(z)}


rows = ",\n".join(json.dumps(element(z), separators=(",", ":")) for z in range(1, 99))
rows = re.sub(r"\.0\b", "", rows)
(pathlib.Path(__file__).parent.parent / "assets/atomic/xray.json").write_text(f"[\n{rows}\n]\n")
