"""A data file reads the same however it was saved, or is refused with line and column."""
from support import ProgramTest
from test_assessment import LAW, THROUGH, through_life

CLEAN = "range,cycles\n12.5,1000\n40.25,30\n"
EXPECTED = through_life((1000 * 12.5 ** 3 + 30 * 40.25 ** 3) / 1030)


class DataFiles(ProgramTest):
    def read(self, contents, kind="histogram"):
        (self.scratch / "data.csv").write_bytes(contents if isinstance(contents, bytes) else contents.encode())
        return self.attempt(f'{THROUGH}{LAW}[spectrum]\ntype = "{kind}"\npath = "data.csv"\n')

    def assert_life(self, outcome, cycles):
        self.assertEqual(outcome.status, 0, outcome.stderr)
        self.assert_close(outcome.summary()["life"]["cycles"], cycles, 1e-5)

    def test_histograms(self):
        for contents in [CLEAN, CLEAN.encode("utf-8-sig"),
                         CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
                         "Voyage 12, hold 3\nR;0,1\n\nRANGE [mpa];Cycles;\n12,5;1.000;\n;;\n40,25;30;\n",
                         '"Stress range","Count","Note"\n"12.5","1,000","a, b;\nc"\n"40.25","30",""',
                         "cycles  amplitude\n(-)  (kPa)\n1000  6250\n30  20125\n",
                         "range (응력 범위),cycles (횟수),비고\r\n12.5,1000,항해\r\n40.25,30,황천\r\n".encode("cp949"),
                         "range (N/mm²);n\n12,5;1000\n40,25;30\n".encode("cp1252"),
                         "sep=;\nmin;max;n\n−2,5;10;1000\n0;40,25;30\n"]:
            with self.subTest(contents):
                self.assert_life(self.read(contents), EXPECTED)

    def test_histories(self):
        for contents in ["0\n50.5\n0\n", "stress\n0,0\n50,5\n0,0\n", "Stress, MPa\n0,0\n50,5\n0,0\n",
                         "0\n50,5\n0\n", "Time [s],Gauge 3 [kPa]\n0,0\n1,50500\n2,0\n",
                         "# logger 7\ntime\tstress\n12:00\t0\n12:01\t50.5\n12:02\t0"]:
            with self.subTest(contents):
                self.assert_life(self.read(contents, "history"), through_life(50.5 ** 3))

    def test_doubt_and_damage(self):
        for kind, contents, place, words in [
            ("histogram", CLEAN + "5O,1\n", "4: column 1", "not a number"),
            ("histogram", CLEAN + "50,\n", "4: column 2", "empty"),
            ("histogram", CLEAN + "50,-1\n", "4: column 2", "negative"),
            ("histogram", CLEAN + "Total,1030\n", "4: column 1", "not a number"),
            ("histogram", CLEAN + "#N/A,3\n", "4: column 1", "not a number"),
            ("histogram", CLEAN + "50,5,3\n", "4: column 3", "more cells"),
            ("histogram", "range;cycles\n12;1,000\n", "2: column 2", "thousands"),
            ("histogram", "range;cycles\n12,5;10\n1.5;3\n", "3: column 1", "decimal mark"),
            ("histogram", CLEAN.replace("range", "range (mm)"), "1: column 1", "no known unit"),
            ("history", "0,5\n12,5\n3,0\n", "1: column 1", "decimal comma"),
            ("history", "1O\n20\n0\n", "1: column 1", "neither"),
            ("history", "a,b\n1.5,2\n3,4\n", "1", "spectrum.column"),
        ]:
            with self.subTest(contents):
                outcome = self.read(contents, kind)
                self.assertEqual(outcome.status, 2)
                self.assertIn(f"data.csv:{place}", outcome.stderr)
                self.assertIn(words, outcome.stderr)
