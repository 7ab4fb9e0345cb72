#!/usr/bin/env python3
"""Fits every other specimen of Virkler, Hillberry and Goel's tests, and predicts the mean life of the rest."""
import argparse
import statistics
import tempfile
from pathlib import Path

from program import add_program_option, measure, read_json, read_rows

CASE = """[model]
type = "center-cracked"
thickness = 2.54
width = 152.4
length = 559
[material]
youngs_modulus = 73000
poissons_ratio = 0.33
[[load]]
type = "membrane"
stress = 48.28
[[crack]]
shape = "through"
half_length = {first}
[growth]
law = "paris"
C = {C_mean}
m = {m}
units = "mm/cycle, MPa*sqrt(mm)"
[spectrum]
type = "constant"
range = 1
[assessment]
final_half_length = {last}
[handbook]
only = true
"""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add_program_option(parser)
    parser.add_argument("data", type=Path, help="half-lengths in a column a_mm, then a column of cycles a specimen")
    arguments = parser.parse_args()
    rows = read_rows(arguments.data)
    names = list(rows[0])[1:]
    print("| Fitted | Method | m | Predicted | Mean of the others | Difference |\n|---|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for label, fitted, others in (("odd", names[::2], names[1::2]), ("even", names[1::2], names[::2])):
            columns = ["a_mm", *fitted]
            lines = [columns, *([row[column] for column in columns] for row in rows)]
            (folder / "half.csv").write_text("".join(",".join(line) + "\n" for line in lines), encoding="utf-8")
            for method in ("secant", "polynomial"):
                measure([arguments.program, "fit", folder / "half.csv", "-o", folder, "--method", method, "--specimen",
                         "center-cracked", "--width", 152.4, "--thickness", 2.54, "--stress-range", 48.28])
                fit = read_json(folder / "fit.json")["fits"][0]
                (folder / "case.toml").write_text(CASE.format(first=rows[0]["a_mm"], last=rows[-1]["a_mm"], **fit))
                measure([arguments.program, "run", folder / "case.toml", "-o", folder])
                life = read_json(folder / "summary.json")["life"]["cycles"]
                measured = statistics.mean(float(rows[-1][other]) for other in others)
                print(f"| {label} | {method} | {fit['m']:.2f} | {life:,.0f} | {measured:,.0f} | "
                      f"{100 * (life / measured - 1):+.1f} % |")


if __name__ == "__main__":
    main()
