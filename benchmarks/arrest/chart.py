#!/usr/bin/env python3
"""Prints reference.csv: the arrest chart from the equations of Rhee and Rhee, in their kgf and mm, for W1 = 40 mm."""

THRESHOLDS = {0.1: 21, 0.3: 19, 0.5: 15, 0.7: 12}
YIELD_STRENGTH = 46.8

print("width_ratio,thickness_ratio," + ",".join(f"R={ratio}" for ratio in THRESHOLDS))
for omega in (0.5, 1, 2, 5):
    alpha = 0.95 / (1 + omega)
    series = sum(c * alpha ** n for n, c in enumerate((0.886, 4.64, -13.32, 14.72, -5.6)))
    f_i = (2 + alpha) / (1 - alpha) ** 1.5 * series
    for beta in (1, 2, 4, 10):
        f_iv = 1 - 1.2065 * (1 - beta ** -0.5) * 0.95 ** 3
        per_threshold = ((1 + omega) / 40) ** 0.5 / (YIELD_STRENGTH * f_i * f_iv)
        print(f"{omega},{beta}," + ",".join(f"{threshold * per_threshold:.6g}" for threshold in THRESHOLDS.values()))
