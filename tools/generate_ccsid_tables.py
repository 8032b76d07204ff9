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
QUOTE: str = "'"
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


def table(ccsid: int, encoding: str) -> str:
    """A static with each single byte's character."""
    codes = [bytes([byte]) for byte in range(256)]
    if ccsid in MIXED:
        codes = [code for code in codes if code not in (SHIFT_OUT, SHIFT_IN)]
    chars = {code[0]: ord(text) for code, text in round_trips(ccsid, codes).items()}
    by_byte = rows([f"0x{chars.get(byte, UNMAPPED):04X}" for byte in range(256)], 16)
    value = f"Table::new({ccsid}, Encoding::{encoding}, &[\n{by_byte}])"
    return f"pub(super) static CCSID_{ccsid}: Table = {value};\n\n"


def index(ccsids: list[int], attribute: str = "") -> str:
    numbers = rows([str(ccsid) for ccsid in sorted(ccsids)], 16)
    arms = rows([f"{ccsid} => &CCSID_{ccsid}" for ccsid in sorted(ccsids)], 4)
    return (
        f"{attribute}pub(super) const CCSIDS: [u16; {len(ccsids)}] = [\n{numbers}];\n\n"
        "#[inline]\npub(super) fn find(ccsid: u16) -> Option<&'static Table> { Some(match ccsid {\n"
        f"{arms}    _ => return None,\n}}) }}\n"
    )


def single_byte_source() -> str:
    tables = "".join(table(ccsid, "SingleByte") for ccsid in sorted(EBCDIC + ASCII_BASED))
    return HEADER + "use super::{Encoding, Table};\n\n" + tables + index(EBCDIC + ASCII_BASED)


def double_byte_texts(ccsid: int) -> dict[int, str]:
    halves = range(0x41, 0xFF)
    codes = [b"\x40\x40"] + [bytes([high, low]) for high in halves for low in halves]
    texts = round_trips(ccsid, [SHIFT_OUT + code + SHIFT_IN for code in codes])
    return {int.from_bytes(code[1:3], "big"): text for code, text in texts.items()}


def pages(entries: dict[int, int]) -> bytes:
    """A page's number for each first byte, then pages of 256 entries. Page 0 is empty."""
    used = sorted({key >> 8 for key in entries})
    numbers = bytes(used.index(high) + 1 if high in used else 0 for high in range(256))
    values = [entries.get(high << 8 | low, 0) for high in used for low in range(256)]
    return numbers + b"".join(value.to_bytes(2, "little") for value in [0] * 256 + values)


def escaped(text: str) -> str:
    return "".join(f"\\u{{{ord(char):X}}}" for char in text)


def double_bytes(ccsid: int, texts: dict[int, str], files: dict[str, bytes]) -> str:
    """A static for the double-byte half. Its pages are added to `files`."""
    rare = {code: text for code, text in texts.items() if len(text) > 1 or ord(text) > 0xFFFF}
    chars = {code: ord(text) for code, text in texts.items() if code not in rare}
    files[f"double_byte/{ccsid}.chars"] = pages(chars)
    files[f"double_byte/{ccsid}.codes"] = pages({char: code for code, char in chars.items()})
    marks = sorted({text[1] for text in rare.values() if len(text) > 1})
    listed = rows([f'(0x{code:04X}, "{escaped(text)}")' for code, text in sorted(rare.items())], 5)
    return (
        f"static DOUBLE_{ccsid}: DoubleBytes = DoubleBytes {{\n"
        f'    chars: Pages(include_bytes!("double_byte/{ccsid}.chars")),\n'
        f'    codes: Pages(include_bytes!("double_byte/{ccsid}.codes")),\n'
        f"    marks: &[{', '.join(QUOTE + escaped(mark) + QUOTE for mark in marks)}],\n"
        f"    rare: &[\n{listed}    ],\n}};\n"
    )


def mixed_files() -> dict[str, bytes]:
    files: dict[str, bytes] = {}
    source = HEADER + "use super::{Encoding, Table};\n"
    source += "use crate::text::mixed::{DoubleBytes, Pages};\n\n"
    halves: dict[int, dict[int, str]] = {}
    for ccsid in MIXED:
        halves[ccsid] = double_byte_texts(ccsid)
        owner = next(other for other, texts in halves.items() if texts == halves[ccsid])
        if owner == ccsid:
            source += double_bytes(ccsid, halves[ccsid], files)
        source += table(ccsid, f"Mixed(&DOUBLE_{owner})")
    for alias, ccsid in MIXED_ALIASES.items():
        source += f"static CCSID_{alias}: Table = Table {{ ccsid: {alias}, ..CCSID_{ccsid} }};\n"
    source += "\n" + index(MIXED + list(MIXED_ALIASES), "#[cfg(test)]\n")
    return {**files, "mixed.rs": source.encode()}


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
