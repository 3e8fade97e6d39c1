"""Joins ES modules into one, so that browser code lives in small files and needs no build step."""

import re
from functools import cache
from pathlib import Path

_IMPORT = re.compile(r'^import \{([^}]*)\} from "(\.[^"]+)";$', re.MULTILINE)
_EXPORT = re.compile(r"^export (?=(?:async )?(?:function|class|const) (\w+))", re.MULTILINE)
_DOC_COMMENT = re.compile(r"^ */\*\*(?:(?!\*/).)*\*/\n", re.MULTILINE | re.DOTALL)


@cache
def bundle(entry: Path) -> str:
    """One module that holds `entry` and all that it imports, safe to put inside a script element.

    Modules use `import { a, b } from "./c.js"` and `export function|class|const`, with no cycles.
    Each keeps its own scope, and only the entry's exports remain exports.
    """
    names: dict[Path, str] = {}
    parts: list[str] = []

    def linked(path: Path) -> str:
        def replace(match: re.Match[str]) -> str:
            module = include((path.parent / match[2]).resolve())
            return f"const {{{match[1].replace(' as ', ': ')}}} = {module};"

        return _IMPORT.sub(replace, _DOC_COMMENT.sub("", path.read_text(encoding="utf-8")))

    def include(path: Path) -> str:
        if path not in names:
            source = linked(path)
            names[path] = f"module${len(names)}"
            exported = ", ".join(_EXPORT.findall(source))
            body = _EXPORT.sub("", source)
            parts.append(f"const {names[path]} = (() => {{\n{body}return {{ {exported} }};\n}})();")
        return names[path]

    main = linked(entry)
    return "\n".join([*parts, main]).replace("</script", r"<\/script")
