from textwrap import dedent, indent

from dissector.definitions import astfile, library
from dissector.definitions.files import load_spec


def sp_text(body):
    """An SP definition whose `body` starts on line 2."""
    return 'sp 048 "Vendor"\n' + dedent(body).strip("\n") + "\n"


def sp_body(body):
    return astfile.parse(sp_text(body), "vendor.ast").body


def category_text(items, uap):
    """A category whose `items` start on line 4."""
    return 'asterix 099 "Test"\nedition 1.0\nitems\n' + indent(dedent(items).strip("\n"), "    ") + dedent(uap)


def from_libasterix():
    return [
        load(cat, name)
        for cat in library.categories()
        for load, names in ((library.edition, library.edition_names), (library.ref, library.ref_names))
        for name in names(cat)
    ]


def load_files(paths):
    return tuple(definition for path in paths for _, definition in load_spec(str(path)))
