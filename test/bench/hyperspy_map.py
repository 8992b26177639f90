"""Prints the seconds that HyperSpy takes to fit a map. Usage: hyperspy_map.py STEM lm|lstsq"""

import json
import sys
import time

import hyperspy.api as hs

stem, optimizer = sys.argv[1:]
signal = hs.load(f"{stem}.rpl")
signal.change_dtype("float64")
model = signal.create_model()
with open(f"{stem}.model.json") as file:
    for spec in json.load(file)["components"]:
        component = getattr(hs.model.components1D, spec["type"])()
        model.append(component)
        for name, given in spec["parameters"].items():
            state = given if isinstance(given, dict) else {"value": given}
            getattr(component, name).value = state["value"]
            getattr(component, name).free = state.get("free", True)

options = {"grad": "analytical"} if optimizer == "lm" else {}
started = time.perf_counter()
model.multifit(optimizer=optimizer, iterpath="serpentine", show_progressbar=False, **options)
print(time.perf_counter() - started)
