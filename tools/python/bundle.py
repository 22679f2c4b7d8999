"""Copies the program, the library and all that they load, but for libc, into one folder.

auditwheel cannot do this: it does not see libraries that are loaded on first use.
"""
from __future__ import annotations

import argparse
import re
import shutil
import subprocess
from collections.abc import Iterable
from pathlib import Path

LIBC = re.compile(r"(ld-linux.*|ld64|lib(c|m|dl|rt|pthread|resolv))\.so")
# These keep their names, since two C++ runtimes in one process would share some of their symbols.
RUNTIME = ("libstdc++.so.6", "libgcc_s.so.1")
LINKED_STATICALLY = ("llvm-19-dev", "libpcre2-dev", "libutf8proc-dev", "libmd-dev")


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def libraries_of(file: Path) -> dict[str, Path]:
    """By name, with those that they need in turn."""
    found = re.findall(r"(\S+) => (/.*) \(0x", output_of("ldd", file))
    return {name: Path(path) for name, path in found if not LIBC.match(name)}


def copy_licences(libraries: Iterable[Path], folder: Path) -> None:
    """Debian keeps one for each package, and they refer to its copies of the common ones."""
    if not shutil.which("dpkg-query"):
        return
    patterns = [f"*/{library.resolve().name}" for library in libraries]
    owners = subprocess.run(["dpkg-query", "--search", *patterns], capture_output=True, text=True)
    packages = {line.partition(":")[0] for line in owners.stdout.splitlines()}
    shutil.copytree("/usr/share/common-licenses", folder / "common", dirs_exist_ok=True)
    for package in packages.union(LINKED_STATICALLY):
        licence = Path("/usr/share/doc", package, "copyright")
        if licence.is_file():
            shutil.copyfile(licence, folder / package)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--patchelf", required=True)
    parser.add_argument("--prefix", required=True, help="goes before the name of each copy")
    parser.add_argument("--program", required=True, type=Path)
    parser.add_argument("--library", required=True, type=Path)
    parser.add_argument("folder", type=Path)
    parser.add_argument("loaded", nargs="*", type=Path, help="libraries loaded on first use")
    arguments = parser.parse_args()
    patchelf, folder = arguments.patchelf, arguments.folder

    def new_name(name: str) -> str:
        return name if name in RUNTIME or LIBC.match(name) else f"{arguments.prefix}{name}"

    def copy(source: Path, name: str) -> Path:
        target: Path = folder / name
        shutil.copyfile(source, target)
        target.chmod(0o755)
        output_of("strip", "--strip-unneeded", target)
        for needed in output_of(patchelf, "--print-needed", target).split():
            if new_name(needed) != needed:
                output_of(patchelf, "--replace-needed", needed, new_name(needed), target)
        output_of(patchelf, "--set-rpath", "$ORIGIN", target)
        return target

    libraries = {output_of(patchelf, "--print-soname", file).strip(): file
                 for file in arguments.loaded}
    for file in [arguments.program, arguments.library, *arguments.loaded]:
        libraries.update(libraries_of(file))

    folder.mkdir(parents=True, exist_ok=True)
    copy(arguments.program, "sparql-tidy")
    copy(arguments.library, "libsparql-tidy.so")
    for name, file in sorted(libraries.items()):
        output_of(patchelf, "--set-soname", new_name(name), copy(file, new_name(name)))
    copy_licences(libraries.values(), folder / "licences")


if __name__ == "__main__":
    main()
