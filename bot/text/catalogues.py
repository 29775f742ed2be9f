"""Loads a language's translations. A compiled catalogue is used only if it was made from the .po file beside it."""

import gettext
import hashlib
import io
from pathlib import Path

LOCALES = Path(__file__).with_name("locales")


def load(locale: str, folder: Path = LOCALES) -> gettext.NullTranslations:
    """Compiles in memory where the .mo file is missing or stale, so an edit to a .po file shows at the next start."""
    source, compiled = folder / f"{locale}.po", folder / f"{locale}.mo"
    if not source.exists():
        return gettext.NullTranslations()
    text = source.read_bytes()
    if compiled.exists():
        catalogue = gettext.GNUTranslations(io.BytesIO(compiled.read_bytes()))
        if catalogue.info()["project-id-version"].endswith(_digest(text)):
            return catalogue
    return gettext.GNUTranslations(io.BytesIO(compile_catalogue(text, locale)))


def compile_catalogue(text: bytes, locale: str) -> bytes:
    """A .po file as a .mo file, less its empty and fuzzy entries, with the source's digest as its version."""
    from babel.messages.mofile import write_mo
    from babel.messages.pofile import read_po

    catalogue, compiled = read_po(io.BytesIO(text), locale, abort_invalid=True), io.BytesIO()
    catalogue.version = _digest(text)
    write_mo(compiled, catalogue)
    return compiled.getvalue()


def _digest(text: bytes) -> str:
    return hashlib.sha256(text).hexdigest()[:16]
