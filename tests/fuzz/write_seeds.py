"""Writes the fuzzer's first inputs into a folder: a small file of each format, for each use."""
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
sys.path.insert(0, str(HERE.parent / "cli"))
import foreign_results as written  # noqa: E402
from crack_surfaces import binary_stl, cap, text_stl  # noqa: E402
from foreign_models import STEEL, Bricks, calculix, nastran_deck, step  # noqa: E402

BRICK = Bricks(([0, 1], [0, 1], [0, 1]), quadratic=False)
TIED = Bricks(([0, 2], [0, 2], [0, 1]), ([0.5, 1, 3], [0, 1.5], [1, 2]), quadratic=False)
MOTIONS = {node: [0.1 * node, -2e-3, 3, 0, 1e-5, 0] for node in range(1, 9)}
STRESSES = [list(MOTIONS.items())]

COUPLED = """*NODE\n90,0,0,5\n91,0,0,6\n*ELEMENT,TYPE=MASS,ELSET=M\n50,2\n*MASS,ELSET=M\n2
*ELEMENT,TYPE=DCOUP3D,ELSET=D\n51,91\n*DISTRIBUTING COUPLING,ELSET=D\n1,1\n2,2\n*SURFACE,NAME=S\n1,S2
*COUPLING,REF NODE=90,SURFACE=S\n*KINEMATIC\n1,3\n*EQUATION\n2\n3,1,1,4,1,-1\n*TRANSFORM,NSET=EVERY,TYPE=C\n0,0,0,0,0,1
*AMPLITUDE,NAME=A,TIME=TOTAL TIME\n0,0,2,1\n*INITIAL CONDITIONS,TYPE=TEMPERATURE\nEVERY,1\n*BOUNDARY\n1,PINNED
*STEP,PERTURBATION\n*STATIC\n1,2\n*LOAD CASE,NAME=B\n*CLOAD,AMPLITUDE=A\n90,5,1\n*END LOAD CASE\n*END STEP
*STEP\n*STATIC\n*BOUNDARY,OP=NEW\n2,1,3,.1\n*DLOAD\nM,GRAV,1,0,0,1\nALL,CENTRIF,1,0,0,0,1,0,0\n1,HP1,1,2,3
*DSLOAD\nS,TRVEC,1,1,0,0\n*TEMPERATURE\n1,5\n*END STEP\n"""
SHELL = "*ELEMENT,TYPE=S4R,ELSET=W\n2,1,2,3,4\n*SHELL SECTION,ELSET=W,COMPOSITE,OFFSET=0.5\n1,,STEEL\n"
CARDS = """GRID,90,1,1.,90.,0.,2,6\nGRDSET\nCORD2C,1,,0.,0.,0.,0.,0.,1.,+A\n+A,1.,0.,0.\nCORD1S,2,1,2,3\nSPCADD,1,2
SPC1,2,123,1,THRU,4\nSPC,2,5,1,.1\nLOAD,1,2.,1.,3\nFORCE,3,90,1,1.,1.\nFORCE1,3,5,1.,1,2\nSPCD,3,1,1,.1\nGRAV,3,,9.8,1.
PLOAD4,3,1,1.,,,,1,3\nPLOAD,3,1.,1,2,3\nRFORCE,3,1,,2.,1.\nCONM2,7,5,,1.,1.\nTEMPD,4,1.\nTEMP,4,1,2.\nPARAM,WTMASS,2.
RBE2,8,90,123,5,6,1.-5\nRBE3,9,,90,123,1.,123,5,6\nMPC,5,5,1,1.,6,1,-1.\nINCLUDE 'more'\n"""
COMMANDS = """ET,2,154\nKEYOP,2,11,2\nET,3,174\nET,4,170\nKEYOP,3,12,5\nRLBLOCK,1,1,6,7\n(2i8,6g16.9)\n(7g16.9)
       1       1     1.0\nEBLOCK,10\n(15i3)\n  2  2  1  1  0  1  2  3  4\n  3  3  1  1  0  1  2  3  4
  4  4  1  1  0  5\n-1\nCMBLOCK,A,NODE,2\n(8i3)\n  1 -4\nD,A,ALL\nF,5,FX,1\nSFE,1,1,PRES,1,R5.0\n 1.0\nBF,1,TEMP,3
SFEBLOCK,4,PRES\n(i3,i3,i3,6(pg4.1))\n  2  5  1 1.0 1.0 0.0 0.0\nSFE,end\nOMEGA,1
SECTYPE,1,SHELL\nSECBLOCK,1\n1.,1\n"""
TABLES = {"GEOM1": [[2101, 21, 8, 1, 1, 2, 0, *[0.0] * 5, 1.0, 1.0, 0.0, 0.0],
                    [4501, 45, 1, *(word for node, point in BRICK.spots.items()
                                    for word in (node, 0, *map(float, point), 1, 0, 0))]],
          "GEOM2": [[7308, 73, 253, 1, 1, *range(1, 9), *[0] * 12], [2958, 51, 177, 2, 2, 1, 2, 3, 4, *[0] * 8]],
          "EPT": [[2302, 23, 283, 2, 1, 0.5, *[0] * 8]]}


def seeds():
    yield from (("i", path.read_text()) for path in HERE.glob("*.inp"))
    yield "i", BRICK.inp() + STEEL + COUPLED
    yield "i", BRICK.inp() + STEEL + SHELL
    yield "i", TIED.inp() + "".join(TIED.surface(f"S{part}", lambda x, y, z: z == 1, part) for part in (0, 1)) \
        + "*TIE\nS1,S0\n"
    for form in ("small", "large", "free"):
        yield "n", nastran_deck(BRICK.bulk(form) + CARDS, "SPC=1\nSUBCASE 1\nLOAD=1\nTEMP(LOAD)=4\nMPC=5\n") + "\f$\n"
    yield "n", BRICK.bulk() + "CQUAD4,2,2,1,2,3,4,,.5\nPCOMP,2\n,1,.1,,,1\nCTRIA6,3,3,1,2,3\nPSHELL,3,1,.1\n"
    yield from (("a", BRICK.cdb(commands)) for commands in ("", COMMANDS))
    yield "o", written.op2({1: MOTIONS}, STRESSES, TABLES)
    yield from (("s", write(cap(45, 1, 3))) for write in (text_stl, binary_stl))
    yield "6", written.f06({1: MOTIONS}, STRESSES)
    yield "p", written.punch({1: MOTIONS}, STRESSES)
    yield "l", written.prnsol(["SX", "SY", "SZ", "SXY", "SYZ", "SXZ"], MOTIONS) + written.abaqus_dat(MOTIONS)
    yield "l", written.abaqus_report(MOTIONS, "A-1")
    deck = BRICK.inp() + STEEL + step("*BOUNDARY\nEVERY,1,3,.1\n*NODE PRINT,NSET=EVERY\nU\n")
    with tempfile.TemporaryDirectory() as folder:
        for text in (deck, deck.replace("NODE FILE", "NODE OUTPUT").replace("EL FILE", "ELEMENT OUTPUT")):
            yield "f", calculix(Path(folder), "seed", text).read_bytes()
        yield "l", (Path(folder) / "seed.dat").read_text()


for index, (letter, seed) in enumerate(seeds()):
    for use in "012":
        (Path(sys.argv[1]) / f"seed-{index}-{use}").write_bytes(
            (letter + use).encode() + (seed if isinstance(seed, bytes) else seed.encode()))
