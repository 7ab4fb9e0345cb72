"""Result files as Nastran, Ansys and Abaqus write them. Values are lists by the number of their node."""
import struct


def f06(subcases, stresses=()):
    """`stresses` has the nodes of each brick, each with xx, yy, zz, xy, yz and zx."""
    def page(number, title):
        return f"1    A JOB{'':90}PAGE    12\n     DEFAULT\n0{'':108}SUBCASE {number}\n \n{'':40}{title}\n \n"
    text = ""
    for number, motions in subcases.items():
        for index, (node, values) in enumerate(motions.items()):
            if index % 50 == 0:
                text += page(number, "D I S P L A C E M E N T   V E C T O R") + "      POINT ID.   TYPE          T1\n"
            text += f"{node:14}      G   " + "".join(f"{value:15.6E}" for value in values) + "\n"
        text += page(number, "F O R C E S   O F   S I N G L E - P O I N T   C O N S T R A I N T")
        text += f"{1:14}      G   " + f"{5.0:15.6E}" * 6 + "\n"
        text += page(number, "S T R E S S E S   I N   H E X A H E D R O N   S O L I D   E L E M E N T S   ( H E X A )")
        for element, corners in enumerate(stresses, 1):
            text += f"0{element:10}           0GRID CS  8 GP\n"
            for node, s in [("CENTER", [1e9] * 6), *corners]:
                text += (f"0{node:>22}  X {s[0]:14.6E}  XY {s[3]:14.6E}   A   1.000000E+04  LX 0.00 0.65-0.76\n"
                         f"{'':25}Y {s[1]:14.6E}  YZ {s[4]:14.6E}   B  -1.851903E+02  LY 0.00 0.76 0.65\n"
                         f"{'':25}Z {s[2]:14.6E}  ZX {s[5]:14.6E}   C   9.831321E+02  LZ 1.00 0.00 0.00\n")
    return text + "1                                        * * * END OF JOB * * *\n"


def solid_words(node, s):
    return [node, s[0], s[3], *[0.0] * 6, s[1], s[4], *[0.0] * 4, s[2], s[5], *[0.0] * 4]


def punch(subcases, stresses=()):
    def entry(first, words):
        texts = [f"{word:18.6E}" if isinstance(word, float) else f"{word:>18}" for word in words]
        return [(first if start == 0 else "-CONT-").ljust(18) + "".join(texts[start:start + 3])
                for start in range(0, len(texts), 3)]
    lines = []
    for number, motions in subcases.items():
        lines += ["$TITLE   = A JOB", "$DISPLACEMENTS", "$REAL OUTPUT", f"$SUBCASE ID = {number:11}"]
        for node, values in motions.items():
            lines += entry(f"{node:10}       G", list(map(float, values)))
        lines += ["$TITLE   = A JOB", "$ELEMENT STRESSES", "$REAL OUTPUT", f"$SUBCASE ID = {number:11}",
                  "$ELEMENT TYPE =          67  HEXA"]
        for element, corners in enumerate(stresses, 1):
            points = [word for node, s in [(0, [1e9] * 6), *corners] for word in solid_words(node, list(map(float, s)))]
            lines += entry(f"{element:10}", [0, "GRID", 8, *points])
    return "".join(f"{line:72}{number:8}\n" for number, line in enumerate(lines, 1))


def op2(subcases, stresses=(), cards=None, order="<"):
    """`cards` has the records of each table of the model, as lists of words."""
    def piece(words):
        data = b"".join(word if isinstance(word, bytes) else struct.pack(order + "if"[isinstance(word, float)], word)
                        for word in words)
        return struct.pack(order + "i", len(data)) + data + struct.pack(order + "i", len(data))

    def record(words):
        pieces = [words[start:start + 500] for start in range(0, len(words), 500)]
        return b"".join(piece([len(part)]) + piece(part) for part in pieces)

    def table(name, records):
        title = [name.ljust(8).encode()[:4], name.ljust(8).encode()[4:]]
        data = record(title) + piece([-1]) + record([101, 0, 0, 0, 0, 0, 0])
        for index, words in enumerate([title, *records, []], 2):
            data += piece([-index]) + piece([1]) + piece([0]) + record(words)
        return data + piece([0])

    def heading(code, element, subcase, width):
        return [11, code, element, subcase, 1, 0, 0, 2, 1, width, 1] + [0] * 135
    data = b"".join(table(name, records) for name, records in (cards or {}).items())
    for number, motions in subcases.items():
        rows = [word for node, values in motions.items() for word in (10 * node + 1, 1, *map(float, values))]
        data += table("OUGV1", [heading(1, 0, number, 8), rows])
        rows = [word for element, corners in enumerate(stresses, 1) for word in (10 * element + 1, 0, b"GRID", 8, *(
            word for node, s in [(0, [1e9] * 6), *corners] for word in solid_words(node, list(map(float, s)))))]
        data += table("OES1X1", [heading(5, 67, number, 193), rows]) if rows else b""
    return data + piece([0])


def ansys_number(value):
    mantissa, exponent = f"{abs(value):.7E}".split("E")
    return f"{'-' if value < 0 else ' '}0.{mantissa.replace('.', '')}E{int(exponent) + 1:+04}"


def prnsol(names, values, system="THE GLOBAL COORDINATE SYSTEM"):
    """With no blank between a number and the sign of the next."""
    text = ""
    for index, (node, row) in enumerate(values.items()):
        if index % 37 == 0:
            text += ("\n  ***** POST1 NODAL DEGREE OF FREEDOM LISTING *****\n\n  LOAD STEP=     1  SUBSTEP=     1\n"
                     f"   TIME=    1.0000      LOAD CASE=   0\n\n  THE FOLLOWING RESULTS ARE IN {system}\n\n    NODE"
                     + "".join(f"{name:>15}" for name in names) + "\n")
        text += f"{node:8} " + "".join(map(ansys_number, row)) + "\n"
    return text + "\n MAXIMUM ABSOLUTE VALUES\n NODE          1\n VALUE   0.1E-02\n"


def abaqus_dat(motions):
    text = ("   S T E P       1     S T A T I C   A N A L Y S I S\n   INCREMENT     1 SUMMARY\n"
            "       NODE FOOT-  U1             U2             U3             UR1            UR2            UR3\n"
            "            NOTE\n\n")
    for node, values in motions.items():
        text += f"{node:10}     " + "".join(f"{value:15.7E}" for value in values) + "\n"
    return text + "\n MAXIMUM   1.0E-3\n AT NODE    3\n"


def abaqus_report(motions, instance):
    text = (f"Field Output Report\n\n   Step: Sag\n   Frame: Increment      1: Step Time =    1.000\n\n"
            f"Field Output reported at nodes for part: {instance}\n\n"
            "   Node Label  U.Magnitude  U.U1  U.U2  U.U3  UR.UR1  UR.UR2  UR.UR3\n" + "  @Loc 1" * 7 + "\n"
            + "-" * 80 + "\n")
    return text + "".join(f"{node:16}  1." + "".join(f"{value:16.7E}" for value in values) + "\n"
                          for node, values in motions.items()) + "\n  Minimum  0.\n"


def vtu(points, cells, cell_type, arrays, cell_arrays=None):
    def data(name, rows, kind="Float64"):
        size = len(rows[0]) if kind == "Float64" else 1
        return (f'<DataArray type="{kind}" Name="{name}" NumberOfComponents="{size}" format="ascii">'
                + " ".join(str(value) for row in rows for value in row) + "</DataArray>\n")
    return ('<VTKFile type="UnstructuredGrid" version="0.1"><UnstructuredGrid>\n'
            f'<Piece NumberOfPoints="{len(points)}" NumberOfCells="{len(cells)}">\n'
            f'<Points>{data("Points", points)}</Points><Cells>'
            + data("connectivity", [[node - 1 for node in cell] for cell in cells], "Int64")
            + data("offsets", [[len(cells[0]) * (index + 1)] for index in range(len(cells))], "Int64")
            + data("types", [[cell_type]] * len(cells), "UInt8") + "</Cells><PointData>"
            + "".join(data(name, rows) for name, rows in arrays.items()) + "</PointData><CellData>"
            + "".join(data(name, rows) for name, rows in (cell_arrays or {}).items())
            + "</CellData></Piece></UnstructuredGrid></VTKFile>\n")
