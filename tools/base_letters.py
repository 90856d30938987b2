"""Prints src/base/text/base_letters.inc from Python's Unicode database."""

import sys
import unicodedata

HANGUL_SYLLABLES = range(0xAC00, 0xD7A4)
COMPATIBILITY_IDEOGRAPHS = (range(0xF900, 0xFB00), range(0x2F800, 0x2FA20))
DROPPED = 0


def base_of(code: int) -> int:
    """The first letter that is left of a character without case and marks."""
    letters = unicodedata.normalize("NFD", unicodedata.normalize("NFD", chr(code)).upper().casefold())
    return DROPPED if unicodedata.category(chr(code)).startswith("M") else ord(letters[0])


def main() -> None:
    runs: list[list[int]] = []  # first, last, stride, base, and the step of the base
    for code in range(0x80, sys.maxunicode + 1):
        if code in HANGUL_SYLLABLES or any(code in each for each in COMPATIBILITY_IDEOGRAPHS):
            continue
        if (base := base_of(code)) == code:
            continue
        if runs:
            first, last, stride, first_base, step = runs[-1]
            if first == last and code - first <= 2 and 0 <= base - first_base <= 2:
                runs[-1] = [first, code, code - first, first_base, base - first_base]
                continue
            if first != last and code == last + stride and base == first_base + (code - first) // stride * step:
                runs[-1][1] = code
                continue
        runs.append([code, code, 1, base, 0])

    print(f"// Made by tools/base_letters.py from Unicode {unicodedata.unidata_version}.")
    line = ""
    for first, last, stride, base, step in runs:
        item = f"{{{first:#x},{last:#x},{base:#x},{stride},{step}}},"
        if len(line + item) > 120:
            print(line)
            line = ""
        line += item
    print(line)


if __name__ == "__main__":
    main()
