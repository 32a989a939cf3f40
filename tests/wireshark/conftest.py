import pytest

from tests.wireshark.support import EXECUTABLES, Tshark, system_tshark

pytest.register_assert_rewrite("tests.wireshark.parity")


@pytest.fixture(scope="session")
def tshark():
    return system_tshark()


@pytest.fixture(scope="session", params=EXECUTABLES)
def each_tshark(request):
    """For what may differ between versions of Wireshark or Lua."""
    return Tshark(request.param)
