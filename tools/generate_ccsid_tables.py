#!/usr/bin/env python3
"""Writes the CCSID tables of layout-core from ICU's converters.

Needs `uconv` (Debian: icu-devtools). With --check it writes nothing, and fails if a
committed table differs from what it would write.
"""

import argparse
import subprocess
import sys
from pathlib import Path

TABLES: Path = Path(__file__).resolve().parent.parent / "layout-core/src/text/tables"

EBCDIC: list[int] = [
    37, 273, 277, 278, 280, 284, 285, 290, 297, 420, 424, 500, 803, 838, 870, 871, 875, 918,
    1025, 1026, 1047, 1097, 1112, 1122, 1123, 1130, 1132, 1137, 1140, 1141, 1142, 1143, 1144,
    1145, 1146, 1147, 1148, 1149, 1153, 1154, 1155, 1156, 1157, 1158, 1160, 1164, 4517, 4899,
    4971, 5123, 8482, 9067, 12712, 16804,
]  # fmt: skip
ASCII_BASED: list[int] = [367, 819, 850, 1252]
MIXED: list[int] = [930, 933, 935, 937, 939, 1364, 1371, 1388, 1390, 1399]
MIXED_ALIASES: dict[int, int] = {5026: 930, 5035: 939}

SHIFT_OUT: bytes = b"\x0e"
SHIFT_IN: bytes = b"\x0f"
UNMAPPED: int = 0xFFFF
# Every converter has digits, and no single code or character can be mistaken for this run.
SEPARATOR: str = "1234"
HEADER: str = (
    "// Written by tools/generate_ccsid_tables.py from ICU's conversion tables; do not edit.\n"
    "// The data is copyright Unicode, Inc. and IBM; see LICENSE-ICU.\n\n"
)


def uconv(source: str, target: str, data: bytes) -> bytes:
    command = ["uconv", "-f", source, "-t", target, "--callback", "skip", "--no-fallback"]
    # One block, so that no multi-character mapping is split between two reads.
    command += ["--block-size", str(len(data) + 1)]
    return subprocess.run(command, input=data, capture_output=True, check=True).stdout


def round_trips(ccsid: int, codes: list[bytes]) -> dict[bytes, str]:
    """The text of each code that ICU also converts back to the same code."""
    name = f"ibm-{ccsid}"
    separator = uconv("utf-8", name, SEPARATOR.encode())
    texts = uconv(name, "utf-8", separator.join(codes)).decode().split(SEPARATOR)
    back = uconv("utf-8", name, SEPARATOR.join(texts).encode()).split(separator)
    return {
        code: text
        for code, text, again in zip(codes, texts, back, strict=True)
        if text and again == code
    }


def rows(items: list[str], per_row: int) -> str:
    starts = range(0, len(items), per_row)
    return "".join(f"    {','.join(items[i : i + per_row])},\n" for i in starts)


def single_byte_arrays(ccsid: int, shifts: bool) -> str:
    """Each byte's character, then the mapped bytes in the order of their characters."""
    codes = [bytes([byte]) for byte in range(256)]
    if shifts:
        codes = [code for code in codes if code not in (SHIFT_OUT, SHIFT_IN)]
    chars = {code[0]: ord(text) for code, text in round_trips(ccsid, codes).items()}
    by_byte = rows([f"0x{chars.get(byte, UNMAPPED):04X}" for byte in range(256)], 16)
    by_char = "".join(f"\\x{byte:02X}" for byte in sorted(chars, key=chars.__getitem__))
    return f'&[\n{by_byte}], b"{by_char}"'


def index(name: str, ccsids: list[int]) -> str:
    entries = rows([f"&CCSID_{ccsid}" for ccsid in sorted(ccsids)], 8)
    return f"pub(super) static {name}: [&Table; {len(ccsids)}] = [\n{entries}];\n"


def single_byte_source() -> str:
    source = HEADER + "use super::Table;\n\n"
    for ccsid in sorted(EBCDIC + ASCII_BASED):
        arrays = single_byte_arrays(ccsid, shifts=False)
        source += (
            f"pub(super) static CCSID_{ccsid}: Table = Table::single_byte({ccsid}, {arrays});\n\n"
        )
    return source + index("ALL", EBCDIC + ASCII_BASED)


def double_byte_texts(ccsid: int) -> dict[int, str]:
    halves = range(0x41, 0xFF)
    codes = [b"\x40\x40"] + [bytes([high, low]) for high in halves for low in halves]
    texts = round_trips(ccsid, [SHIFT_OUT + code + SHIFT_IN for code in codes])
    return {int.from_bytes(code[1:3], "big"): text for code, text in texts.items()}


def mixed_files() -> dict[str, bytes]:
    """`by_code` holds 2-byte codes with 3-byte characters; `by_char` holds indexes into it."""
    files: dict[str, bytes] = {}
    source = HEADER + "use super::Table;\nuse crate::text::mixed::DoubleBytes;\n\n"
    for ccsid in MIXED:
        texts = sorted(double_byte_texts(ccsid).items())
        singles = [(code, ord(text)) for code, text in texts if len(text) == 1]
        order = sorted(range(len(singles)), key=lambda i: singles[i][1])
        files[f"double_byte/{ccsid}.by_code"] = b"".join(
            code.to_bytes(2, "big") + char.to_bytes(3, "big") for code, char in singles
        )
        files[f"double_byte/{ccsid}.by_char"] = b"".join(i.to_bytes(2, "big") for i in order)
        sequences = ", ".join(
            f'(0x{code:04X}, "' + "".join(f"\\u{{{ord(char):X}}}" for char in text) + '")'
            for code, text in texts
            if len(text) > 1
        )
        source += (
            f"static DOUBLE_{ccsid}: DoubleBytes = DoubleBytes::new(\n"
            f'    include_bytes!("double_byte/{ccsid}.by_code"),\n'
            f'    include_bytes!("double_byte/{ccsid}.by_char"),\n'
            f"    &[{sequences}],\n);\n"
            f"static CCSID_{ccsid}: Table = Table::single_byte({ccsid}, "
            f"{single_byte_arrays(ccsid, shifts=True)}).mixed_with(&DOUBLE_{ccsid});\n\n"
        )
    for alias, ccsid in MIXED_ALIASES.items():
        source += f"static CCSID_{alias}: Table = CCSID_{ccsid}.renumbered({alias});\n"
    files["mixed.rs"] = (source + "\n" + index("ALL", MIXED + list(MIXED_ALIASES))).encode()
    return files


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="compare instead of writing")
    check: bool = parser.parse_args().check
    files = {"single_byte.rs": single_byte_source().encode(), **mixed_files()}
    stale: list[str] = []
    for name, content in files.items():
        path = TABLES / name
        if not check:
            path.parent.mkdir(exist_ok=True)
            path.write_bytes(content)
        elif not path.exists() or path.read_bytes() != content:
            stale.append(name)
    if stale:
        print(f"differ from ICU's tables: {', '.join(stale)}", file=sys.stderr)
        return 1
    print(f"{len(files)} table files {'match ICU' if check else 'written'}")
    return 0


if __name__ == "__main__":
    sys.exit(main())
