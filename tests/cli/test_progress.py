"""Long work shows how far it is."""
import os
import pty
import re
import subprocess

from support import LIFE, PLATE, ProgramTest


class Progress(ProgramTest):
    def on_terminal(self, case, *arguments):
        """Standard error as a terminal gets it."""
        (self.scratch / "case.toml").write_text(case)
        screen, terminal = pty.openpty()
        command = [os.environ["CRACKFRONT"], "run", "case.toml", "--set", "model.symmetry=true", *arguments]
        with subprocess.Popen(command, cwd=self.scratch, stdout=subprocess.DEVNULL, stderr=terminal,
                              env={**os.environ, "TERM": "xterm"}) as process:
            os.close(terminal)
            text = b""
            try:
                while chunk := os.read(screen, 4096):
                    text += chunk
            except OSError:  # the terminal has closed
                pass
        os.close(screen)
        self.assertEqual(process.returncode, 0, text)
        return text.decode()

    def test_one_line_is_written_over_and_leaves_nothing_behind(self):
        natural = LIFE + '[assessment]\nshape = "natural"\nfinal_depth = 4.5\n'
        for case, arguments in [(PLATE, ["--set", "crack.depth=[2, 3, 4]"]), (PLATE + natural, []),
                                (PLATE, ["--sweep", "crack.depth=2.5,3.5"])]:
            text = self.on_terminal(case, *arguments)
            shares = [int(share) for share in re.findall(r"(\d+) % done", text)]
            self.assertEqual(shares, sorted(shares))
            self.assertTrue(any(20 < share < 80 for share in shares), shares)
            self.assertGreater(shares[-1], 95)
            self.assertRegex(text, r"% done, about \d+ (s|min) left")
            left_on_screen = [line.split("\r\033[K")[-1] for line in text.split("\r\n")]
            self.assertFalse([line for line in left_on_screen if "% done" in line])

    def test_a_log_gets_no_control_characters(self):
        self.assertNotIn("\033", self.solve(PLATE, "crack.depth=[2, 3]", "model.symmetry=true").stderr)
