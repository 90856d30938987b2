import shutil

import dask
import fsspec
import pandas
import pytest
from distributed import Client, LocalCluster, wait

import ifcstep
from ifcstep import ids, portfolio, tables

COLUMNS = ["Name", "OverallHeight"]


@pytest.fixture
def models(tower_path, tmp_path):
    """Six sound files, one that is cut short, and one that is missing."""
    for number in range(6):
        model = ifcstep.open(tower_path)
        model[40].Name = f"Wall {number}"
        model.write(tmp_path / f"{number}.ifc")
    (tmp_path / "cut.ifc").write_bytes(tower_path.read_bytes()[:4000])
    return [*sorted(map(str, tmp_path.iterdir())), str(tmp_path / "missing.ifc")]


def assert_same_as_a_loop(frames, models):
    makers = (lambda model: tables.products(model, COLUMNS), tables.properties)
    for frame, make in zip((frames.products, frames.properties), makers, strict=True):
        parts = {path: make(ifcstep.open(path)).to_pandas() for path in models[:6]}
        assert frame["file"].tolist() == [path for path, part in parts.items() for _ in range(len(part))]
        pandas.testing.assert_frame_equal(frame.drop(columns="file"), pandas.concat(parts.values(), ignore_index=True))
    assert frames.errors[["file", "skipped"]].values.tolist() == [[models[6], True], [models[7], True]]


@pytest.fixture
def cluster():
    options = {"threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None, "silence_logs": 50}
    # Left without workers, the test fails and does not wait for ever.
    with (
        dask.config.set({"distributed.scheduler.no-workers-timeout": "60s"}),
        LocalCluster(n_workers=2, **options) as local,
    ):
        yield local


def assert_checked_as_in_a_loop(frames, models, handover):
    expected = sum((ids.check(path, handover) for path in models[:6]), ids.Report())
    assert frames.report.models[:6] == expected.models
    assert [(model.file, bool(model.error)) for model in frames.report.models[6:]] == [
        (one, True) for one in models[6:]
    ]
    assert frames.failures.to_numpy(na_value=None).tolist() == list(map(list, expected.failures()))
    assert frames.specifications["ok"].tolist() == [each.ok for each in expected.specifications]
    assert frames.errors[["file", "skipped"]].values.tolist() == [[models[6], True], [models[7], True]]


@pytest.fixture
def handover(tower_path):
    return tower_path.with_name("handover.ids")


def test_a_cluster_that_loses_a_worker(cluster, models, handover, tmp_path):
    with Client(cluster) as client:
        job = portfolio.read(models, COLUMNS)
        # One worker holds results that the rest of the job needs when it goes.
        begun = job.products.persist()
        wait(begun)
        holder = max(client.has_what().items(), key=lambda held: len(held[1]))[0]
        nanny = next(each for each in cluster.workers.values() if each.worker_address == holder)
        cluster.sync(nanny.close)
        frames = portfolio.Portfolio(begun, job.properties, job.errors).compute()
        assert len(client.nthreads()) == 1
        job.to_parquet(tmp_path / "out")
        assert_checked_as_in_a_loop(portfolio.check(models, handover).compute(), models, handover)
    assert_same_as_a_loop(frames, models)
    saved = [pandas.read_parquet(tmp_path / "out" / name, dtype_backend="pyarrow") for name in job._fields]
    assert [frame.values.tolist() for frame in saved] == [frame.values.tolist() for frame in frames]


def test_checks_in_other_processes(models, handover):
    frames = portfolio.check(models, handover).compute(scheduler="processes", num_workers=1)
    assert_checked_as_in_a_loop(frames, models, handover)


def test_failures_join_the_products(models, handover, tmp_path):
    checks = portfolio.check(models[:2], handover, max_failures=1)
    joined = checks.failures.merge(portfolio.read(models[:2]).products, on=["file", "id", "GlobalId"]).compute()
    assert joined["container"].tolist() == ["Ground floor"] * 2
    checks.to_parquet(tmp_path / "out")
    assert pandas.read_parquet(tmp_path / "out/specifications")["failed"].tolist() == [2, 0, 0, 0] * 2


def test_each_file_is_read_once(models, tmp_path, monkeypatch):
    opened = []
    real_open = ifcstep.open
    monkeypatch.setattr(ifcstep, "open", lambda path, **options: opened.append(path) or real_open(path, **options))
    portfolio.read(models, COLUMNS).to_parquet(tmp_path / "out")
    assert sorted(opened) == models
    portfolio.read(models, COLUMNS).compute()
    assert len(opened) == 2 * len(models)


def test_recovered_damage_is_reported(models, tmp_path):
    frames = portfolio.read(tmp_path / "c*.ifc", recover=True).compute()
    assert "South wall" in frames.products["Name"].tolist()
    assert set(frames.errors["skipped"]) == {False}


def test_urls(tower_path):
    with tower_path.open("rb") as source, fsspec.open("memory://models/tower.ifc", "wb") as sink:
        shutil.copyfileobj(source, sink)
    assert len(portfolio.read("memory://models/*.ifc").products.compute()) == 9


def test_no_files(tmp_path):
    with pytest.raises(FileNotFoundError):
        portfolio.read(tmp_path / "*.ifc")
