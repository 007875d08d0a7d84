"""Stores the figures that `cardumen selftest` expects. Read the diff: each line is a result that changed."""

import json

import engine
from engine.methods import all_methods
from engine.selftest import REFERENCE_FILE, example_key, figures_of
from resources import example


def main() -> None:
    stored = {}
    for method in all_methods():
        for one in method.examples:
            figures = figures_of(engine.run(engine.open(example(method.id, one.file))))
            stored[example_key(method, one)] = {name: float(f"{value:.6g}") for name, value in figures.items()}
    REFERENCE_FILE.write_text(json.dumps(stored, indent=1, ensure_ascii=False) + "\n", encoding="utf-8", newline="\n")
    print(f"{REFERENCE_FILE}: {len(stored)} examples")


if __name__ == "__main__":
    main()
