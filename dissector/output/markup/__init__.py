"""The templates for HTML and KML. Whatever they are given stays text: markup is escaped, control characters spelled."""

from functools import cache

from jinja2 import Environment, PackageLoader, StrictUndefined, Template

from dissector.text import counted, printable


@cache
def template(name: str) -> Template:
    """`name` is a file in this folder."""
    environment = Environment(
        loader=PackageLoader(__name__, "."),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=lambda value: printable(value) if type(value) is str else value,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters["counted"] = counted
    return environment.get_template(name)
