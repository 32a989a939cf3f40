"""The optional dependencies, by the name of the extra that installs them."""

from importlib.util import find_spec

from dissector.problems import AstxError

_MODULES = {
    "parquet": ("numpy", "pyarrow"),
    "plot": ("matplotlib",),
    "cluster": ("dask", "distributed"),
    "scapy": ("scapy",),
    "compression": ("lz4", "zstandard"),
}


def require(extra: str) -> None:
    for module in _MODULES[extra]:
        if find_spec(module) is None:
            raise AstxError(f'this needs {module}, from the extra "{extra}": pip install "asterix-dissector[{extra}]"')
