#!/usr/bin/env python3
"""Writes the CCSID tables of layout-core from ICU's converters.

Needs `uconv` (Debian: icu-devtools). With --check it writes nothing, and fails if a
committed table differs from what it would write.
"""

import argparse
import subprocess
import sys
from pathlib import Path

TOOLS: Path = Path(__file__).resolve().parent
TABLES: Path = TOOLS.parent / "layout-core/src/text/tables"

EBCDIC: list[int] = [
    37, 273, 277, 278, 280, 284, 285, 290, 297, 420, 424, 500, 803, 838, 870, 871, 875, 918,
    1025, 1026, 1047, 1097, 1112, 1122, 1123, 1130, 1132, 1137, 1140, 1141, 1142, 1143, 1144,
    1145, 1146, 1147, 1148, 1149, 1153, 1154, 1155, 1156, 1157, 1158, 1160, 1164, 4517, 4899,
    4971, 5123, 8482, 9067, 12712, 16804,
]  # fmt: skip
ASCII_BASED: list[int] = [367, 819, 850, 1252]

# The feature `more-ccsids` has these, and those of ccsid_variants.tsv.
MORE: list[int] = [
    437, 720, 737, 775, 813, 851, 852, 855, 857, 860, 861, 862, 863, 864, 865, 866, 869, 874, 878,
    912, 914, 915, 916, 920, 921, 922, 923, 1089, 1125, 1129, 1131, 1250, 1251, 1253, 1254, 1255,
    1256, 1257, 1258, 5351,
]  # fmt: skip
# An alias has the same table as another CCSID, or a part of it, or differs only in the order of
# right-to-left text. Where IBM's registry leaves a choice, it is JTOpen's.
MORE_ALIASES: dict[int, int] = {
    291: 8482, 1175: 1155, 4948: 852, 4951: 855, 8612: 16804, 9030: 838, 9066: 874, 12708: 16804,
    62211: 12712, 62224: 16804, 62235: 12712, 62245: 12712, 62251: 425,
}  # fmt: skip
MORE_UNICODE: dict[int, str] = {1201: "Utf16", 1202: "Utf16Le", 17584: "Utf16", 21680: "Utf16"}

# The feature `dbcs` has these: each mixed CCSID with its double-byte half, and the other halves.
MIXED: dict[int, int] = {
    930: 300, 933: 834, 935: 837, 937: 835, 939: 300,
    1364: 4930, 1371: 835, 1388: 4933, 1390: 16684, 1399: 16684,
}  # fmt: skip
SINGLE_HALVES: dict[int, int] = {833: 933, 836: 935, 1027: 939, 28709: 937}
DBCS_ALIASES: dict[int, int] = {
    4396: 300, 4931: 835, 5026: 930, 5035: 939, 8492: 16684, 9026: 4930, 9029: 4933, 12588: 16684,
    13121: 833, 13122: 4930, 13124: 836, 13676: 1388, 17218: 4930,
}  # fmt: skip
# In mixed text the euro sign has a single byte, so there this code does not round-trip.
UNSHIFTED_ONLY: dict[int, dict[int, str]] = {16684: {0x42E1: "\N{EURO SIGN}"}}
# Windows and IBM give these signs different numbers. Encoding takes both, where ICU knows both.
TWIN_SIGNS: str = "\u2014\u2015\u2225\uff0d\uff5e\uffe4"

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
IMPORTS: str = "use super::{Encoding, Table};\n"


def uconv(source: str, target: str, data: bytes, *, fallback: bool = False) -> bytes:
    command = ["uconv", "-f", source, "-t", target, "--callback", "skip"]
    command += ["--fallback" if fallback else "--no-fallback"]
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


def single_bytes(ccsid: int) -> dict[int, int]:
    """The number of each single byte's character."""
    codes = [bytes([byte]) for byte in range(256)]
    if ccsid in MIXED:
        codes = [code for code in codes if code not in (SHIFT_OUT, SHIFT_IN)]
    return {code[0]: ord(text) for code, text in round_trips(ccsid, codes).items()}


def variants() -> dict[int, dict[int, int]]:
    """The same for each CCSID that is stated by its differences from another."""
    tables: dict[int, dict[int, int]] = {}
    for line in (TOOLS / "ccsid_variants.tsv").read_text().splitlines():
        if not line.startswith("#"):
            ccsid, base, differences = line.split("\t")
            pairs = (difference.split("=") for difference in differences.split())
            own = {int(byte, 16): int(char, 16) if char else UNMAPPED for byte, char in pairs}
            tables[int(ccsid)] = single_bytes(int(base)) | own
    return tables


def table(ccsid: int, encoding: str, chars: dict[int, int]) -> str:
    by_byte = rows([f"0x{chars.get(byte, UNMAPPED):04X}" for byte in range(256)], 16)
    listed = f"\n{by_byte}" if chars else f"0x{UNMAPPED:04X}; 256"
    value = f"Table::new({ccsid}, Encoding::{encoding}, &[{listed}])"
    return f"pub(super) static CCSID_{ccsid}: Table = {value};\n\n"


def aliases(originals: dict[int, int]) -> str:
    line = "static CCSID_{0}: Table = Table {{ ccsid: {0}, ..{1}CCSID_{2} }};\n"
    return "".join(
        line.format(alias, "super::single_byte::" if original in EBCDIC else "", original)
        for alias, original in originals.items()
    )


def listing(name: str, ccsids: list[int]) -> str:
    numbers = rows([str(ccsid) for ccsid in sorted(ccsids)], 16)
    return f"pub(super) const {name}: [u16; {len(ccsids)}] = [\n{numbers}];\n"


def index(ccsids: list[int]) -> str:
    arms = rows([f"{ccsid} => &CCSID_{ccsid}" for ccsid in sorted(ccsids)], 4)
    return (
        "\n#[inline]\npub(super) fn find(ccsid: u16) -> Option<&'static Table> "
        f"{{ Some(match ccsid {{\n{arms}    _ => return None,\n}}) }}\n"
    )


def single_byte_source() -> str:
    ccsids = sorted(EBCDIC + ASCII_BASED)
    tables = "".join(table(ccsid, "SingleByte", single_bytes(ccsid)) for ccsid in ccsids)
    return HEADER + IMPORTS + "\n" + tables + listing("CCSIDS", ccsids) + index(ccsids)


def more_source() -> tuple[str, list[int]]:
    """The source of the feature `more-ccsids`, and its CCSIDs."""
    tables = {ccsid: single_bytes(ccsid) for ccsid in MORE} | variants()
    source = "".join(table(ccsid, "SingleByte", tables[ccsid]) for ccsid in sorted(tables))
    source += "".join(table(ccsid, encoding, {}) for ccsid, encoding in MORE_UNICODE.items())
    ccsids = [*tables, *MORE_UNICODE, *MORE_ALIASES]
    return HEADER + IMPORTS + "\n" + source + aliases(MORE_ALIASES) + index(ccsids), ccsids


def double_byte_texts(ccsid: int) -> dict[int, str]:
    halves = range(0x41, 0xFF)
    codes = [b"\x40\x40"] + [bytes([high, low]) for high in halves for low in halves]
    texts = round_trips(ccsid, [SHIFT_OUT + code + SHIFT_IN for code in codes])
    unshifted = {int.from_bytes(code[1:3], "big"): text for code, text in texts.items()}
    return unshifted | UNSHIFTED_ONLY.get(MIXED[ccsid], {})


def twin_codes(ccsid: int) -> dict[int, int]:
    """The double-byte code of each of the twin signs that has one."""
    codes = {
        ord(sign): uconv("utf-8", f"ibm-{ccsid}", sign.encode(), fallback=True)
        for sign in TWIN_SIGNS
    }
    return {sign: int.from_bytes(code[1:3], "big") for sign, code in codes.items() if code[1:]}


def pages(entries: dict[int, int]) -> bytes:
    """A page's number for each first byte, then pages of 256 entries. Page 0 is empty."""
    used = sorted({key >> 8 for key in entries})
    numbers = bytes(used.index(high) + 1 if high in used else 0 for high in range(256))
    values = [entries.get(high << 8 | low, 0) for high in used for low in range(256)]
    return numbers + b"".join(value.to_bytes(2, "little") for value in [0] * 256 + values)


def escaped(text: str) -> str:
    return "".join(f"\\u{{{ord(char):X}}}" for char in text)


def double_bytes(ccsid: int, texts: dict[int, str], files: dict[str, bytes]) -> str:
    """The statics of a mixed CCSID's double-byte half. Its pages are added to `files`."""
    half = MIXED[ccsid]
    rare = {code: text for code, text in texts.items() if len(text) > 1 or ord(text) > 0xFFFF}
    chars = {code: ord(text) for code, text in texts.items() if code not in rare}
    files[f"double_byte/{ccsid}.chars"] = pages(chars)
    codes = twin_codes(ccsid) | {char: code for code, char in chars.items()}
    files[f"double_byte/{ccsid}.codes"] = pages(codes)
    marks = sorted({text[1] for text in rare.values() if len(text) > 1})
    listed = rows([f'(0x{code:04X}, "{escaped(text)}")' for code, text in sorted(rare.items())], 5)
    return (
        f"static DOUBLE_{half}: DoubleBytes = DoubleBytes {{\n"
        f"    alone: &CCSID_{half},\n"
        f'    chars: Pages(include_bytes!("double_byte/{ccsid}.chars")),\n'
        f'    codes: Pages(include_bytes!("double_byte/{ccsid}.codes")),\n'
        f"    marks: &[{', '.join(QUOTE + escaped(mark) + QUOTE for mark in marks)}],\n"
        f"    rare: &[\n{listed}    ],\n}};\n"
    ) + table(half, f"DoubleByte(&DOUBLE_{half})", {})


def dbcs_files() -> tuple[dict[str, bytes], list[int]]:
    """The files of the feature `dbcs`, and its CCSIDs."""
    files: dict[str, bytes] = {}
    source = HEADER + IMPORTS + "use crate::text::mixed::{DoubleBytes, Pages};\n\n"
    halves: dict[int, dict[int, str]] = {}
    for ccsid, half in MIXED.items():
        texts = double_byte_texts(ccsid)
        if half not in halves:
            source += double_bytes(ccsid, texts, files)
        if halves.setdefault(half, texts) != texts:
            sys.exit(f"the double bytes of CCSID {ccsid} are not those of {half}")
        source += table(ccsid, f"Mixed(&DOUBLE_{half})", single_bytes(ccsid))
    # With nothing to shift to, the two shifts are ordinary controls.
    shifts = {byte: byte for byte in SHIFT_OUT + SHIFT_IN}
    for half, ccsid in SINGLE_HALVES.items():
        source += table(half, "SingleByte", single_bytes(ccsid) | shifts)
    ccsids = [*MIXED, *halves, *SINGLE_HALVES, *DBCS_ALIASES]
    source += aliases(DBCS_ALIASES) + index(ccsids)
    return {**files, "mixed.rs": source.encode()}, ccsids


def all_files() -> dict[str, bytes]:
    (files, dbcs), (source, more) = dbcs_files(), more_source()
    sources = {
        "single_byte.rs": single_byte_source(),
        "more.rs": source,
        "optional.rs": HEADER + listing("DBCS", dbcs) + "\n" + listing("MORE", more),
    }
    return files | {name: source.encode() for name, source in sources.items()}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="compare instead of writing")
    check: bool = parser.parse_args().check
    files = all_files()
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
