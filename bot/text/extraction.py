"""`make messages`: gathers the source's messages into messages.pot, then updates and compiles every catalogue."""

import ast
import datetime
from collections.abc import Iterator
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.extract import extract_from_file
from babel.messages.pofile import read_po, write_po

from bot.text.catalogues import LOCALES, compile_catalogue
from bot.text.language import SPOKEN

PACKAGE = Path(__file__).parents[1]
TRANSLATED = tuple(each.locale for each in SPOKEN.values() if not each.locale.startswith("en"))

_HEADER = "# riskbot's messages. docs/languages.md says how to translate them."
_UNDATED = datetime.datetime(2000, 1, 1, tzinfo=datetime.UTC)  # The time of the run would change every file each time.


def extract(package: Path = PACKAGE) -> Catalog:
    """Each message, with the file and constant that hold it. Line numbers would change with every edit."""
    template = _blank(None)
    for path in sorted(package.rglob("*.py")):
        names = dict(_names_by_line(path))
        for line, message, _comments, context in extract_from_file("python", path):
            template.add(
                message,
                locations=[(path.relative_to(package.parent).as_posix(), 0)],
                auto_comments=[names[line]] if line in names else [],
                context=context,
            )
    return template


def update(folder: Path = LOCALES, package: Path = PACKAGE) -> Iterator[tuple[str, int]]:
    """Writes the files, and yields each locale with the number of its messages that still need translating."""
    template = extract(package)
    folder.mkdir(exist_ok=True)
    _write(template, folder / "messages.pot")
    for locale in TRANSLATED:
        path, catalogue = folder / f"{locale}.po", _blank(locale)
        if path.exists():
            with path.open("rb") as file:
                catalogue = read_po(file, locale, abort_invalid=True)
        catalogue.update(template)
        _write(catalogue, path)
        path.with_suffix(".mo").write_bytes(compile_catalogue(path.read_bytes(), locale))
        yield locale, sum(each.fuzzy or not all(forms_of(each.string)) for each in catalogue if each.id)


def forms_of(text: str | tuple[str, ...] | list[str] | None) -> tuple[str, ...]:
    """A message's id or translation as its plural forms, of which most have one."""
    return (text or "",) if text is None or isinstance(text, str) else tuple(text)


def _names_by_line(path: Path) -> Iterator[tuple[int, str]]:
    """The top-level constant, function or class that each line belongs to."""
    for node in ast.parse(path.read_bytes()).body:
        match node:
            case ast.Assign(targets=[ast.Name(id=name)]) | ast.AnnAssign(target=ast.Name(id=name)):
                pass
            case ast.FunctionDef(name=name) | ast.AsyncFunctionDef(name=name) | ast.ClassDef(name=name):
                pass
            case _:
                continue
        yield from ((line, name) for line in range(node.lineno, (node.end_lineno or node.lineno) + 1))


def _blank(locale: str | None) -> Catalog:
    return Catalog(
        locale,
        header_comment=_HEADER,
        project="riskbot",
        version="1",
        creation_date=_UNDATED,
        revision_date=_UNDATED,
        fuzzy=False,
    )


def _write(catalogue: Catalog, path: Path) -> None:
    for message in catalogue:
        message.flags.discard("python-format")  # Babel takes "95% range" for a printf format.
    with path.open("wb") as file:
        write_po(file, catalogue, width=0, include_lineno=False, ignore_obsolete=True)


if __name__ == "__main__":
    for code, missing in update():
        print(f"{code}: {missing} to translate")
