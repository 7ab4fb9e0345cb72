"""The manual's commands run, its links lead somewhere, and the program's help agrees with it."""
import json
import os
import re
import shutil
import subprocess
import tomllib
from pathlib import Path

from support import ROOT, ProgramTest, penny_k

PAGES = [*sorted(ROOT.glob("*.md")), *sorted(ROOT.glob("docs/*.md")), *ROOT.glob("benchmarks/*.md")]
INSTALLING = ROOT / "docs/installing.md"

# For what has run already to get here, and for what needs root, a cluster or ParaView.
STAND_INS = {
    "scripts/setup": "", "scripts/build": "", "scripts/test": "",
    "bin/pvpython": 'test -f "$1"',
    "bin/sbatch": 'test "$1" = --ntasks; SLURM_NTASKS=$2 "${@:3}"',
    "bin/sudo": 'test "$1 $2" = "apt install"; apt-get install --simulate "${@:3}"; dpkg-deb --extract "$3" unpacked'}


def anchors(page):
    headings = re.findall(r"^#+ (.*)", re.sub(r"```.*?```", "", page.read_text(), flags=re.DOTALL), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


class PageTest(ProgramTest):
    def follow(self, page):
        """Runs a page's commands in order, in a folder that stands for a built checkout."""
        folder = self.scratch / page.stem
        for name in ("inputs", "examples", "scripts"):
            shutil.copytree(ROOT / name, folder / name)
        (folder / "bin").mkdir()
        (folder / "bin/crackfront").symlink_to(os.environ["CRACKFRONT"])
        (folder / "build").symlink_to(Path(os.environ["CRACKFRONT"]).parent)
        for name, body in STAND_INS.items():
            (folder / name).write_text(f"#!/usr/bin/env bash\nset -e\n{body}\n")
            (folder / name).chmod(0o755)
        commands = "".join(re.findall(r"```sh\n(.*?)```", page.read_text(), re.DOTALL))
        process = subprocess.run(["bash", "-exo", "pipefail", "-c", commands], cwd=folder, capture_output=True,
                                 text=True,
                                 env={**os.environ, "HOME": str(folder), "PATH": f"{folder}/bin:{os.environ['PATH']}"})
        self.assertEqual(process.returncode, 0, process.stdout + process.stderr)
        return folder, process.stdout


class Manual(PageTest):
    def test_every_command_runs(self):
        printed = {}
        for page in PAGES:
            if page != INSTALLING and "```sh" in page.read_text():
                with self.subTest(page.name):
                    printed[page.name] = self.follow(page)[1]
        self.assertRegex(printed["README.md"], r"life .* years")
        # The two samples were made from the Paris law with m = 3.
        exponents = re.findall(r"^m = ([\d.]+)", printed["fitting.md"], re.MULTILINE)
        self.assertGreaterEqual(len(exponents), 2)
        for exponent in exponents:
            self.assert_close(float(exponent), 3, 0.02)

    def test_the_page_of_keys_is_current(self):
        self.assertTrue((ROOT / "docs/case-file.md").read_text().endswith(self.program("keys", check=True).stdout),
                        "replace the tables of docs/case-file.md with the output of `crackfront keys`")

    def test_links_lead_somewhere(self):
        for page in PAGES:
            for path, anchor in re.findall(r"\]\(([^)#:]*)#?([^):]*)\)", page.read_text()):
                target = page.parent / path if path else page
                self.assertTrue(target.exists(), f"{page}: {path}")
                self.assertTrue(not anchor or anchor in anchors(target), f"{page}: {path}#{anchor}")
        for page in ROOT.glob("docs/*.md"):
            self.assertIn(f"(docs/{page.name})", (ROOT / "README.md").read_text())

    def test_each_template_is_a_tested_example_with_comments(self):
        examples = [tomllib.loads(path.read_text()) for path in ROOT.glob("inputs/*.toml")]
        listed = self.program("new", "--help").stdout.split("Templates:")[1].split("Example:")[0]
        names = re.findall(r"^  (\S+)", listed, re.MULTILINE)
        self.assertGreater(len(names), 12)
        for name in names:
            text = self.program("new", name, check=True).stdout
            self.assertIn(tomllib.loads(text), examples, name)
            self.assertEqual(re.findall(r"^\w+ = [^#\n]*$", text, re.MULTILINE), [], name)
            self.assertIn(f"`{name}`", (ROOT / "docs/results.md").read_text())

    def test_a_template_that_cannot_be_stored_is_an_error(self):
        with open("/dev/full", "w") as full:
            process = subprocess.run([os.environ["CRACKFRONT"], "new"], stdout=full, stderr=subprocess.PIPE, text=True)
        self.assertEqual(process.returncode, 1)
        self.assertIn("cannot write", process.stderr)


class Packages(PageTest):
    def assert_penny(self, printed):
        for value, radius in zip(re.findall(r"^K1 = ([\d.]+)", printed, re.MULTILINE), (1, 2), strict=True):
            self.assert_close(float(value), penny_k(radius), 0.02)
        exact = 2 * (1 - 2 ** -0.5) / (5.21e-13 * (100 * penny_k(1)) ** 3)
        self.assert_close(float(re.search(r"^life = (\d+)", printed, re.MULTILINE)[1]), exact, 0.04)

    def test_the_package_the_installed_program_and_the_libraries(self):
        folder, printed = self.follow(INSTALLING)
        self.assert_penny(printed)
        package = max(folder.glob("build/crackfront_*.deb"), key=os.path.getmtime)
        depends = subprocess.check_output(["dpkg-deb", "--field", package, "Depends"], text=True)
        for name in ("libdeal.ii", "libpetsc", "libgmsh", "libvtk9", "openmpi-bin"):
            self.assertIn(name, depends)
        self.assertNotIn("-dev", depends)
        subprocess.run([folder / "unpacked/usr/bin/crackfront", "run", "-o", "packaged",
                        folder / "unpacked/usr/share/doc/crackfront/inputs/long-flaw.toml"],
                       cwd=self.scratch, check=True, capture_output=True)
        self.assertIn("<svg", (self.scratch / "packaged/report.html").read_text())
        for path in (folder / "unpacked/usr").rglob("*.cmake"):
            self.assertNotIn(f"{ROOT}/", path.read_text(), path)

    def test_programs_of_the_last_release_build_and_give_the_same_results(self):
        prefix, build = self.scratch / "prefix", self.scratch / "released"
        for command in (["--install", Path(os.environ["CRACKFRONT"]).parent, "--prefix", prefix],
                        ["-S", ROOT / "tests/compat", "-B", build, f"-DCMAKE_PREFIX_PATH={prefix}"],
                        ["--build", build]):
            process = subprocess.run(["cmake", *command], capture_output=True, text=True)
            self.assertEqual(process.returncode, 0, process.stdout + process.stderr)
        self.assert_penny(subprocess.check_output([build / "penny"], text=True))

        by_formula = ["handbook.only=true"]
        plain_life = ["crack.depth=[1, 2]", "solver.accuracy=draft"]
        cases = {"long-flaw": [], "probability": ["scatter.samples=500"], "penetration": by_formula,
                 "welded-patch": by_formula, "arrest": by_formula, "patrol-ship-bottom": plain_life}
        for name, settings in cases.items():
            with self.subTest(name):
                case, old, new = ROOT / f"inputs/{name}.toml", self.scratch / f"{name}-old", self.scratch / name
                settings = [*settings, "material.poissons_ratio=0.3", "output.fields=false"]
                options = [word for setting in settings for word in ("--set", setting)]
                screen = subprocess.check_output([build / "write_results", case, old, *settings], text=True)
                self.assertEqual(screen, self.program("run", case, "-o", new, *options, check=True).stdout)
                summaries = [json.loads((folder / "summary.json").read_text()) for folder in (old, new)]
                for key in ("life", "repair", "arrest", "warnings", "accuracy"):
                    self.assertEqual(summaries[0].get(key), summaries[1].get(key), key)
                answers = [re.search(r'<section id="answer">.*?</section>', (folder / "report.html").read_text(),
                                     re.DOTALL)[0] for folder in (old, new)]
                self.assertEqual(*answers)
                tables = {path.relative_to(new): path.read_text() for path in new.rglob("*.csv")}
                self.program("run", case, "-o", new, *options, "--sweep", "material.poissons_ratio=0.3", check=True)
                tables[Path("sweep.csv")] = (new / "sweep.csv").read_text()
                self.assertEqual({path.relative_to(old): path.read_text() for path in old.rglob("*.csv")}, tables)
