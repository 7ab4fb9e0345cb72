"""Temperature as a load, against exact values and those of weight functions."""
import math

from foreign_models import STEEL, Bricks, calculix, evenly
from support import BLOCK, DRAFT, MATERIAL, PENNY, ROOT, ProgramTest, penny_k, read_csv

EXPANDING = MATERIAL + "thermal_expansion = 1.2e-5\n"
STRESS_PER_KELVIN = 206000 * 1.2e-5
WARM_BLOCK = BLOCK.replace(MATERIAL, EXPANDING) + PENNY

# A strip 10 wide in plane strain, whose ends slide.
STRIP = '[model]\ntype = "plate"\nthickness = 10\nwidth = 4\nlength = 40\n' + EXPANDING + """
[[support]]
on = ["x-min", "x-max"]
fix = ["x"]

[[support]]
on = ["z-min", "z-max"]
fix = ["z"]

[[crack]]
shape = "edge"
depth = 5

[output]
fields = false
"""
STRIP_K = 0.4967 * STRESS_PER_KELVIN * 100 * math.sqrt(5 * math.pi) / 0.7


def heat(temperature, more=""):
    return f'\n[[load]]\ntype = "temperature"\ntemperature = "{temperature}"\n{more}'


class Temperature(ProgramTest):
    def assert_j(self, rows, k, tolerance):
        for row in rows:
            self.assert_close(row["J"], k ** 2 * 0.91 / 206000, tolerance)

    def test_a_strip_on_rollers(self):
        rows = self.solve(STRIP + heat("20 * (y - 5)")).interior()
        self.assert_k(rows, STRIP_K, 0.005)
        self.assert_j(rows, STRIP_K, 0.01)

    def test_a_cold_spot_opens_a_penny(self):
        """In an infinite body, T = -T0 exp(-r^2) gives a hoop stress that the weight function integrates."""
        def pressure(r):
            mean = (math.sqrt(math.pi) / 4 * math.erf(r) - r * math.exp(-r * r) / 2) / r ** 3
            return 100 * STRESS_PER_KELVIN / 0.7 * (math.exp(-r * r) - mean)
        radii = [math.sin((i + 0.5) * math.pi / 2000) for i in range(1000)]
        exact = math.sqrt(math.pi) * sum(r * pressure(r) for r in radii) / 1000
        outcome = self.solve(WARM_BLOCK + heat("-100 * exp(-(x^2 + y^2 + z^2))"), "solver.accuracy=standard",
                             "model.size=24")
        self.assert_k(outcome.interior(), exact, 0.005)
        self.assert_j(outcome.interior(), exact, 0.012)

    def test_a_quenched_half_space(self):
        row, = [row for row in read_csv(ROOT / "benchmarks/thermal/reference.csv") if row["depth_over_skin"] == 1]
        case = STRIP + heat("-100 * erfc(y)") + '\n[[support]]\non = "y-max"\nfix = ["y"]\n'
        rows = self.solve(case, "crack.depth=1", "model.thickness=40", "model.length=80", "model.width=1").interior()
        self.assert_k(rows, row["F"] * 100 * STRESS_PER_KELVIN / 0.7 * math.sqrt(math.pi), 0.005)

    def test_free_expansion_changes_nothing(self):
        case = WARM_BLOCK + heat("500 + 3 * x - 2 * y + z") + '\n[[load]]\ntype = "membrane"\nstress = 100\n'
        self.assert_k(self.solve(case).interior(), 100 * penny_k(1), 0.01)

    def test_a_held_body_that_cools_is_in_tension(self):
        case = WARM_BLOCK + heat(-50) + '\n[[support]]\non = ["z-min", "z-max"]\nfix = ["z"]\n'
        self.assert_k(self.solve(case).interior(), 50 * STRESS_PER_KELVIN * penny_k(1), 0.01)
        spot = self.solve(case.replace(PENNY, "")).table("hot_spot.csv")[0]
        self.assert_close(spot["membrane"], 50 * STRESS_PER_KELVIN, 1e-3)

    def test_files_give_the_same_as_the_formula(self):
        model = Bricks((evenly(-2, 2, 1), evenly(0, 10, 3), evenly(-20, 20, 5)))
        deck = model.inp() + STEEL.replace("*DENSITY", "*CONDUCTIVITY\n50\n*DENSITY")
        deck += model.node_set("COLD", lambda x, y, z: y == 0) + model.node_set("HOT", lambda x, y, z: y == 10)
        calculix(self.scratch, "heat", deck + "*INITIAL CONDITIONS, TYPE=TEMPERATURE\nEVERY, 0\n*STEP\n"
                 "*HEAT TRANSFER, STEADY STATE\n*BOUNDARY\nCOLD, 11, 11, -80\nHOT, 11, 11, 120\n*NODE FILE\nNT\n"
                 "*NODE PRINT, NSET=EVERY\nNT\n*END STEP\n")
        (self.scratch / "heat.csv").write_text("x,y,z,Temperature (°C)\n" + "".join(
            f"{x},{y},{z},{20 * y - 80}\n" for x, y, z in model.spots.values()))
        for source in ('temperature = "heat.frd"', 'path = "heat.dat"\nmesh = "heat.inp"', 'path = "heat.csv"'):
            with self.subTest(source):
                case = STRIP + f'\n[[load]]\ntype = "temperature"\n{source}\nreference = 20\n'
                self.assert_k(self.solve(case, "solver.accuracy=draft").interior(), STRIP_K, 0.01)

    def test_uniform_and_graded_tables_have_no_jump(self):
        depths = [0.02 * i * i for i in range(23)] + [10]
        for name, formula in (("-30", lambda y: -30), ("-100 * erfc(y / 4)", lambda y: -100 * math.erfc(y / 4))):
            with self.subTest(name):
                (self.scratch / "heat.csv").write_text("x,y,z,temperature\n" + "".join(
                    f"{x},{y},{z},{formula(y)}\n" for x in (-2, 2) for y in depths for z in (-20, 3, 20)))
                k = self.solve(STRIP + heat(name), "solver.accuracy=draft").interior()[0]["K1"]
                case = STRIP + '\n[[load]]\ntype = "temperature"\npath = "heat.csv"\n'
                self.assert_k(self.solve(case, "solver.accuracy=draft").interior(), k, 0.01)

    def test_two_ranks(self):
        outcome = self.solve(STRIP + heat("20 * (y - 5)"), "solver.accuracy=draft", "solver.ranks_per_front=2",
                             ranks=2)
        self.assert_k(outcome.interior(), STRIP_K, 0.01)

    def test_refusals(self):
        for case, words in ((BLOCK + PENNY + heat("x"), "thermal_expansion"),
                            (WARM_BLOCK + heat("y > 0.3 ? 100 : 0"), "the temperature jumps"),
                            (WARM_BLOCK + heat("x", "step = 2\n"), "from a file"),
                            ('[model]\ntype = "block"\nsize = 40\nsymmetry = true\n' + EXPANDING + DRAFT + PENNY
                             + heat("x^3"), "not symmetric")):
            with self.subTest(words):
                outcome = self.attempt(case)
                self.assertEqual(outcome.status, 2)
                self.assertIn(words, outcome.stderr)
