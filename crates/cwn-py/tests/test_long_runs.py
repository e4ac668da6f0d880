"""Progress, interrupts and threads. The search here has no limit and cannot close, so only an interrupt ends it."""

import io
import multiprocessing
import signal
import subprocess
import sys
import threading
import types

import numpy
import pytest

import cwn

ENDLESS = {"objects": numpy.random.default_rng(1).uniform(0, 1000, (4000, 2)), "k": 120, "time_limit": None}


class Terminal(io.StringIO):
    """Has another thread press Ctrl-C once it shows a gap, which takes the interpreter's lock."""

    def __init__(self):
        super().__init__()
        self.has_gap = threading.Event()
        threading.Thread(target=lambda: self.has_gap.wait() and signal.raise_signal(signal.SIGINT), daemon=True).start()

    def isatty(self):
        return True

    def write(self, text):
        if "gap" in text:
            self.has_gap.set()
        return super().write(text)


def test_an_interrupt_leaves_the_best_bracket(monkeypatch):
    monkeypatch.setattr(sys, "stderr", Terminal())
    with pytest.raises(KeyboardInterrupt) as caught:
        cwn.solve(**ENDLESS, output="result.json")
    result = caught.value.result
    assert isinstance(caught.value, cwn.Interrupted) and result is cwn.last_interrupted()
    assert (
        result.stopped_by == "interrupt" and result.lower_bound < result.radius == result.assignment["distance"].max()
    )
    assert sys.stderr.getvalue().endswith("Ctrl-C stops\r\x1b[K")
    with open("result.json") as saved:
        assert saved.read() == result.to_json()


def test_a_notebook_shows_progress_in_one_display(monkeypatch):
    shown, displays = Terminal(), []

    def display(data, raw, display_id):
        displays.append(data)
        return types.SimpleNamespace(update=lambda data, raw: shown.write(data["text/plain"] + "|"))

    shell = types.SimpleNamespace(kernel=object())
    monkeypatch.setitem(sys.modules, "IPython", types.SimpleNamespace(get_ipython=lambda: shell))
    monkeypatch.setitem(sys.modules, "IPython.display", types.SimpleNamespace(display=display))
    with pytest.raises(cwn.Interrupted):
        cwn.solve(**ENDLESS)
    assert len(displays) == 1 and shown.getvalue().endswith("||")


def test_the_installed_command_obeys_an_interrupt(command):
    numpy.savetxt("points.csv", ENDLESS["objects"], delimiter=",", header="x,y", comments="")
    line = [command.installed, "solve", "points.csv", "-k", "120", "--time-limit", "1e9"]
    terminal, its_end = pytest.importorskip("pty").openpty()
    with (
        subprocess.Popen(line, stdout=subprocess.PIPE, stderr=its_end, text=True) as run,
        open(terminal, "rb", 0) as shown,
    ):
        assert shown.read(1)
        run.send_signal(signal.SIGINT)
        assert "The search was interrupted." in run.communicate()[0] and run.returncode == 0


def radius(k):
    return cwn.solve([(0, 0), (6, 8), (100, 0)], k=k).radius


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_forked_processes_and_threads_can_search_too():
    expected = [radius(k) for k in (1, 2, 3)]
    with multiprocessing.get_context("fork").Pool(2) as processes, multiprocessing.pool.ThreadPool(3) as threads:
        assert processes.map(radius, (1, 2, 3)) == threads.map(radius, (1, 2, 3)) == expected
