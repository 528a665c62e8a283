#!/usr/bin/env python3
"""Checks that no modules of a crate import each other in a circle.

Within each folder, the files and subfolders must import one way. A name counts where it is
defined, so `mod` lines and re-exports are not imports.
"""

import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise
from pathlib import Path

Module = tuple[str, ...]
Imports = dict[tuple[Module, Module], set[str]]

USE = re.compile(r"^[ \t]*(pub(?:\([\w :]+\))? )?use ([^;]+);", re.MULTILINE)
INLINE_PATH = re.compile(r"(?<![\w:$#])[a-z_]+(?:::\w+)+")
INLINE_MODULE = re.compile(r"^(?:pub )?mod \w+ \{$.*?^\}$", re.MULTILINE | re.DOTALL)


def leaves(tree: str) -> Iterator[str]:
    """The paths of a `use` tree, such as `a::b` and `a::c as d` of `a::{b, c as d}`."""
    prefixes = [""]
    for text, delimiter in re.findall(r"\s*([^{},]*?)\s*([{},]|$)", tree):
        if delimiter == "{":
            prefixes.append(prefixes[-1] + text)
        elif text:
            yield (prefixes[-1] + text).replace("::self", "")
        if delimiter == "}":
            prefixes.pop()


class Crate:
    def __init__(self, folder: Path) -> None:
        self.bound: dict[Module, dict[str, list[str]]] = {}
        self.used: dict[Module, list[list[str]]] = {}
        for file in sorted(folder.rglob("*.rs")):
            module = file.relative_to(folder).with_suffix("").parts
            # Support files are pasted into generated code, where their paths mean something else.
            if module[0] != "support":
                is_top = module[-1] in ("mod", "lib", "main")
                self.read(module[:-1] if is_top else module, file.read_text())

    def read(self, module: Module, text: str) -> None:
        code = INLINE_MODULE.sub("", re.sub(r"//.*", "", text))
        self.bound[module] = {}
        self.used[module] = [
            path.split("::") for path in INLINE_PATH.findall(USE.sub("", code))
        ]
        for is_public, tree in USE.findall(code):
            for leaf in leaves(tree):
                name, _, alias = leaf.partition(" as ")
                path = name.split("::")
                self.bound[module][alias or path[-1]] = path
                if not is_public:
                    self.used[module].append(path)

    def home(self, module: Module, path: list[str]) -> Module | None:
        """The module that defines what a path names, unless it is not in this crate."""
        for place, name in enumerate(path):
            if name in ("crate", "super"):
                module = module[:-1] if name == "super" else ()
            elif (*module, name) in self.bound:
                module = (*module, name)
            elif (target := self.bound[module].get(name)) and target[0] != name:
                return self.home(module, target + path[place + 1 :])
            elif name != "self":
                return module if place > 0 else None
        return module

    def imports(self) -> Imports:
        """Each import, as one between two entries of the folder that holds both of its ends."""
        found: Imports = defaultdict(set)
        for user, paths in self.used.items():
            for path in paths:
                if (home := self.home(user, path)) is not None and home != user:
                    depth = next(k for k in range(1, 99) if user[:k] != home[:k])
                    ends = entry(user, depth), entry(home, depth)
                    found[ends].add(
                        f"{'/'.join(user) or 'the root'} uses {'::'.join(path)}"
                    )
        return found


def entry(module: Module, depth: int) -> Module:
    """The file or subfolder at this depth that holds a module, or the folder's own file."""
    return module[:depth] if len(module) >= depth else (*module, "mod")


def circles(imports: Imports) -> Iterator[list[str]]:
    """Some circles, each as its imports. There is one at least, if there are any."""
    graph: dict[Module, set[Module]] = defaultdict(set)
    for user, home in imports:
        graph[home].add(user)
    while True:
        try:
            TopologicalSorter(graph).prepare()
            return
        except CycleError as error:
            steps = list(pairwise(error.args[1]))
            yield [min(imports[step]) for step in steps]
            user, home = min(steps, key=lambda step: len(imports[step]))
            graph[home].remove(user)


def main() -> int:
    root = Path(__file__).resolve().parent.parent
    folders = sorted(
        {*root.glob("src"), *root.glob("*/src"), *root.glob("benches/*/src")}
    )
    count = 0
    for folder in folders:
        for circle in circles(Crate(folder).imports()):
            count += 1
            print(f"A circle in {folder.relative_to(root)}:", *circle, sep="\n  ")
    print(f"{count} import circles in {len(folders)} crates")
    return 1 if count else 0


if __name__ == "__main__":
    sys.exit(main())
