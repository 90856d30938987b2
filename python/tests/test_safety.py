"""Nothing here may crash or hang the interpreter."""

import gc
import os
import signal
import subprocess
import sys
import threading
import time

import pytest

import ifcstep
from ifcstep.util import element, placement

JOBS = {
    "open": lambda path, out, progress: ifcstep.open(path, progress=progress),
    "stream": lambda path, out, progress: list(ifcstep.stream(path, "IfcWall", progress=progress)),
    "write": lambda path, out, progress: ifcstep.open(path).write(out, progress=progress),
    "validate": lambda path, out, progress: ifcstep.open(path).validate(progress=progress),
}


@pytest.mark.parametrize("job", JOBS)
def test_a_job_can_be_stopped(job, large_path, tmp_path):
    with pytest.raises(ifcstep.CancelledError):
        JOBS[job](large_path, tmp_path / "out.ifc", lambda done, total: False)
    with pytest.raises(KeyboardInterrupt):
        JOBS[job](large_path, tmp_path / "out.ifc", lambda done, total: signal.raise_signal(signal.SIGINT))
    assert not list(tmp_path.iterdir())


def test_other_threads_run_while_reading_and_ctrl_c_stops_it(large_path, tmp_path):
    """The pipe has no end, and is filled by a thread that needs the GIL."""
    pipe = tmp_path / "pipe"
    os.mkfifo(pipe)
    start = large_path.read_bytes()[:1_000_000].rpartition(b"#")[0]

    def feed():
        try:
            with pipe.open("wb") as sink:
                sink.write(start)
                os.kill(os.getpid(), signal.SIGINT)
                for _ in range(2000):
                    sink.write(b" " * 1_000_000)
        except BrokenPipeError:
            stopped.set()

    stopped = threading.Event()
    feeder = threading.Thread(target=feed)
    feeder.start()
    with pytest.raises(KeyboardInterrupt):
        ifcstep.open(pipe)
    feeder.join()
    assert stopped.is_set()


@pytest.mark.parametrize(
    "read",
    [
        lambda model: model.to_bytes().endswith(b"END-ISO-10303-21;\n"),
        lambda model: model.validate().is_valid,
        lambda model: len(ifcstep.tables.properties(model)) > 0,
        lambda model: not ifcstep.diff(model, model),
    ],
)
def test_edits_wait_for_readers(read, tower):
    outcomes = []
    done = threading.Event()

    def keep_reading():
        while not (done.is_set() and outcomes):
            outcomes.append(read(tower))

    readers = [threading.Thread(target=keep_reading) for _ in range(2)]
    for reader in readers:
        reader.start()
    try:
        while len(outcomes) < 30 and all(reader.is_alive() for reader in readers):
            with tower.transaction():
                tower.remove([tower.createIfcMaterial("Tin") for _ in range(20)])
                tower[40].set_property("Survey", "Year", len(outcomes))
            tower.undo()
    finally:
        done.set()
        for reader in readers:
            reader.join()
    assert len(outcomes) >= 30 and all(outcomes)


def test_a_callback_cannot_edit_what_is_being_written(large_path, tmp_path):
    model = ifcstep.open(large_path)
    with pytest.raises(ifcstep.RefusedError, match="callback"):
        model.write(tmp_path / "out.ifc", progress=lambda done, total: model.remove(model[40]))
    model.remove(model[40])


def let_a_report_fall_due():
    """After its first report, a job makes one every 50 ms at most."""
    time.sleep(0.06)


def test_a_callback_cannot_advance_its_stream(large_path):
    streams = []

    def advance(done, total):
        if streams:
            next(streams[0])

    streams.append(ifcstep.stream(large_path, "IfcSlab", progress=advance))
    let_a_report_fall_due()
    with pytest.raises(ifcstep.RefusedError, match="being read"):
        list(streams[0])


def test_an_interrupted_stream_stays_stopped(large_path):
    interrupts = []
    entities = ifcstep.stream(large_path, "IfcSlab", progress=lambda done, total: interrupts and interrupts.pop()())
    interrupts.append(lambda: signal.raise_signal(signal.SIGINT))
    let_a_report_fall_due()
    with pytest.raises(KeyboardInterrupt):
        next(entities)
    with pytest.raises(ifcstep.CancelledError):
        next(entities)


def test_the_interpreter_ends_while_daemons_work(large_path):
    script = """
import sys, threading, ifcstep
model = ifcstep.open(sys.argv[1])
model.transaction().__enter__()
started = threading.Barrier(3)
def repeat(job):
    started.wait()
    while True:
        job()
for job in (model.to_bytes, lambda: ifcstep.open(sys.argv[1])):
    threading.Thread(target=repeat, args=(job,), daemon=True).start()
started.wait()
model.to_bytes()
"""
    run = subprocess.run([sys.executable, "-c", script, large_path], capture_output=True, timeout=120)
    assert (run.returncode, run.stderr) == (0, b"")


def test_a_transaction_and_an_iterator_outlive_their_file(tower_path):
    model = ifcstep.open(tower_path)
    outer, inner, entities = model.transaction().__enter__(), model.transaction().__enter__(), iter(model)
    model[1].Name = "Edited"
    del model
    gc.collect()
    outer.rollback()
    with pytest.raises(ifcstep.RefusedError, match="ended"):
        inner.__exit__(None, None, None)
    assert next(entities).Name == "Tower"


def test_a_value_that_removes_its_entity_on_the_way_in(tower):
    def coordinates():
        tower.remove(tower[7])
        yield 1.0

    with pytest.raises(ifcstep.RemovedError):
        tower[7].Coordinates = coordinates()


def test_a_list_that_holds_itself(tower):
    endless = []
    endless.append(endless)
    with pytest.raises(ifcstep.RefusedError, match="nested"):
        tower[7].Coordinates = endless


def test_an_entity_of_no_file():
    for use in (len, repr, element.get_psets, lambda entity: entity.file):
        with pytest.raises(ifcstep.Error):
            use(ifcstep.entity_instance())


def test_cycles(tower):
    tower[21].PlacementRelTo = tower[41]
    tower[30].RelatingObject = tower[24]
    loop = tower.createIfcComplexProperty("Loop", None, "use")
    loop.HasProperties = [loop, tower[102]]
    tower[118].HasProperties = [loop]

    assert element.get_pset(tower[80], "Pset_DoorCommon", "Loop")["properties"] == {"FireRating": "REI 60"}
    assert len(ifcstep.tables.properties(tower, objects=[tower[80]])) == 1
    assert element.get_container(tower[40], ifc_class="IfcSpace") is None
    assert tower[20] in element.get_decomposition(tower[24])
    assert len(tower.traverse(tower[41])) == 6
    copy = ifcstep.file().add(tower[41])
    assert copy.PlacementRelTo.PlacementRelTo.PlacementRelTo.PlacementRelTo == copy
    with pytest.raises(ifcstep.Error, match="#"):
        placement.get_local_placement(tower[41])
    with pytest.raises(RecursionError):
        tower[41].get_info(recursive=True)


def test_long_chains(tower):
    last, nested = tower[21], tower[102]
    for _ in range(5000):
        last = tower.createIfcLocalPlacement(last, tower[10])
        nested = tower.createIfcComplexProperty("C", None, "use", [nested])
    tower[118].HasProperties = [nested]

    assert len(tower.traverse(last)) == len(ifcstep.file().add(last).file) == 5003
    names = ifcstep.tables.properties(tower, objects=[tower[80]]).to_pandas()["property"]
    assert names.tolist() == ["C." * 5000 + "FireRating"]
    with pytest.raises(ifcstep.Error, match="nested too deeply"):
        element.get_psets(tower[80])
    size = len(tower)
    element.remove_deep2(tower, last)
    assert len(tower) == size - 5000
