"""`stripes app` refuses a port that it cannot have, and the first page stays light."""

import socket
import subprocess
import sys

import pytest

from stripes.cli import main
from stripes.ui import launch


@pytest.fixture
def busy_port():
    with socket.create_server(("127.0.0.1", 0)) as holder:
        yield holder.getsockname()[1]


def test_a_busy_or_impossible_port_gets_one_sentence(busy_port, capsys):
    for port, cause in [(busy_port, f"Port {busy_port} is in use"), (70000, "between 1 and 65535")]:
        with pytest.raises(SystemExit) as stopped:
            main(["app", "--host", "127.0.0.1", "--port", str(port)])
        (sentence,) = capsys.readouterr().err.splitlines()
        assert stopped.value.code == 2
        assert cause in sentence


def test_with_no_port_given_a_busy_one_is_passed_over(busy_port, monkeypatch):
    monkeypatch.setattr(launch, "_USUAL_PORTS", range(busy_port, busy_port + 20))
    assert launch.choose_port("127.0.0.1", None) > busy_port


def test_the_first_page_loads_neither_pandas_nor_scipy():
    program = "import sys, stripes.ui.swarm; print(*{'pandas', 'scipy', 'joblib'} & sys.modules.keys())"
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == ""
