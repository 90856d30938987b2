"""Python's zipfile makes these archives and judges what a save leaves of them."""

import io
import struct
import time
import zipfile
import zlib

import pytest

OLD_TIME = (2024, 1, 1, 0, 0, 0)
UNKNOWN_FIELD = struct.pack("<HH", 0xBEEF, 4) + b"ours"
EXACT_TIME_FIELD = struct.pack("<HHBI", 0x5455, 5, 1, 1704067201)


class Pipe(io.BytesIO):
    """Without seeking, zipfile puts a data descriptor after each member."""

    def seek(self, *args):
        raise OSError


@pytest.fixture
def model(fixtures):
    return (fixtures / "tower.ifc").read_bytes()


@pytest.fixture
def save(ifcstep, tmp_path):
    """Changes the model in an archive, and returns the archive that is saved."""

    def run(archive):
        path = tmp_path / "a.ifczip"
        path.write_bytes(archive)
        ifcstep("edit", path, "--set", "1.Name=Changed", "--in-place")
        with zipfile.ZipFile(path) as saved:
            assert b"'Changed'" in saved.read("m.ifc")
        return path.read_bytes()

    return run


def entry(name, method=zipfile.ZIP_DEFLATED, extra=b""):
    info = zipfile.ZipInfo(name, OLD_TIME)
    info.compress_type, info.extra, info.comment = method, extra, b"about " + name.encode()
    info.external_attr, info.internal_attr = 0o100751 << 16, 1
    return info


def mixed_archive(model, out, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(out, "w") as archive:
        archive.writestr(entry("docs/", zipfile.ZIP_STORED), b"")
        archive.writestr(entry("docs/Стена.txt", zipfile.ZIP_BZIP2, EXACT_TIME_FIELD), b"notes\n" * 50)
        archive.writestr(entry("m.ifc", method), model)
        with archive.open(entry("scan.xyz", zipfile.ZIP_LZMA, UNKNOWN_FIELD), "w", force_zip64=True) as scan:
            scan.write(b"1 2 3\n" * 500)
        archive.writestr(entry("locked.txt", zipfile.ZIP_STORED), b"as good as encrypted")
        archive.getinfo("locked.txt").flag_bits |= 1
        archive.filelist.reverse()
        archive.comment = b"Issued for tender"
    return out.getvalue()


def as_stored(data):
    """The name, the bytes and the directory record (less its offset) of each member, in the directory's order."""
    archive = zipfile.ZipFile(io.BytesIO(data))
    starts = [info.header_offset for info in archive.infolist()]
    ends = dict(zip(sorted(starts), [*sorted(starts)[1:], archive.start_dir], strict=True))
    at = archive.start_dir
    for name, start in zip(archive.namelist(), starts, strict=True):
        record = data[at : at + 46 + sum(struct.unpack_from("<3H", data, at + 28))]
        yield (name,) if name == "m.ifc" else (name, data[start : ends[start]], record[:42] + record[46:])
        at += len(record)


@pytest.mark.parametrize("out", [io.BytesIO, Pipe])
@pytest.mark.parametrize("method", [zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED])
def test_other_members_are_copied_as_stored(ifcstep, save, model, tmp_path, out, method):
    original = mixed_archive(model, out(), method)
    saved = save(original)
    assert list(as_stored(saved)) == list(as_stored(original))
    assert zipfile.ZipFile(io.BytesIO(saved)).comment == b"Issued for tender"

    ifcstep("convert", "-", tmp_path / "unchanged.ifczip", stdin=original)
    assert (tmp_path / "unchanged.ifczip").read_bytes() == original


def test_the_entry_of_the_model_keeps_what_stays_true(save, model):
    name_field = struct.pack("<HHBI", 0x7075, 10, 1, zlib.crc32(b"m.ifc")) + b"m.ifc"
    digest_field = struct.pack("<HH", 0x4B46, 19) + b"MD5" + bytes(16)
    ntfs_field = struct.pack("<HHIHH3Q", 0x000A, 32, 0, 1, 24, 11, 22, 33)
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as archive:
        extra = EXACT_TIME_FIELD + ntfs_field + digest_field + name_field + UNKNOWN_FIELD
        archive.writestr(entry("m.ifc", extra=extra), model)

    started = int(time.time())
    saved = save(out.getvalue())
    info = zipfile.ZipFile(io.BytesIO(saved)).getinfo("m.ifc")
    assert (info.comment, info.external_attr, info.internal_attr) == (b"about m.ifc", 0o100751 << 16, 1)
    assert info.date_time > OLD_TIME
    unix_time, ntfs_time, accessed, created = struct.unpack_from("<5xI12x3Q", info.extra)
    assert started - 1 <= unix_time == ntfs_time // 10**7 - 11644473600
    assert (accessed, created) == (22, 33)
    assert info.extra[len(EXACT_TIME_FIELD + ntfs_field) :] == name_field + UNKNOWN_FIELD
    assert saved.count(info.extra) == 2


def test_zip64_fields_of_small_members(save, model, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(zipfile, "ZIP64_LIMIT", 10)
        original = mixed_archive(model, io.BytesIO())
    assert b"PK\6\6" in original
    saved = zipfile.ZipFile(io.BytesIO(save(original)))
    assert saved.read("scan.xyz") == b"1 2 3\n" * 500
    assert saved.read("docs/Стена.txt") == b"notes\n" * 50


def test_a_deflate_stream_without_a_final_block(ifcstep, model):
    packer = zlib.compressobj(wbits=-15)
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as archive:
        archive.writestr("m.ifc", packer.compress(model) + packer.flush(zlib.Z_SYNC_FLUSH))
    data = bytearray(out.getvalue())
    for method_at in 8, archive.start_dir + 10:
        struct.pack_into("<H4xI", data, method_at, zipfile.ZIP_DEFLATED, zlib.crc32(model))
        struct.pack_into("<I", data, method_at + 14, len(model))
    assert ifcstep("convert", "-", "-", stdin=bytes(data)).raw == model


def test_more_than_65535_members(ifcstep, save, model):
    names = [str(number) for number in range(65536)]
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as archive:
        for name in names:
            archive.writestr(zipfile.ZipInfo(name), b"")
        archive.writestr("m.ifc", model)
    saved = save(out.getvalue())
    assert zipfile.ZipFile(io.BytesIO(saved)).namelist() == [*names, "m.ifc"]
    assert struct.unpack_from("<2Q", saved, saved.rindex(b"PK\6\6") + 24) == (65537, 65537)

    # Programs without Zip64 let the count wrap around.
    wrapped = saved[: saved.rindex(b"PK\6\6")] + saved[-22:-14] + struct.pack("<2H", 1, 1) + saved[-10:]
    assert b"'Changed'" in ifcstep("convert", "-", "-", stdin=wrapped).raw


@pytest.mark.parametrize(("method", "flags", "reason"), [(zipfile.ZIP_BZIP2, 0, "another method"), (0, 1, "encrypted")])
def test_a_model_that_cannot_be_unpacked(ifcstep, model, method, flags, reason):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as archive:
        archive.writestr("m.ifc", model, method)
        archive.getinfo("m.ifc").flag_bits |= flags
    assert reason in ifcstep("info", "-", stdin=out.getvalue(), status=2).err
