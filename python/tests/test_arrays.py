import array
import subprocess
import sys

import numpy
import pytest

import ifcstep

INTEGERS = ["int8", "int16", "int32", "int64", "longlong", "uint8", "uint16", "uint32", "uint64"]
GRID = numpy.arange(1, 25).reshape(4, 6)


def first_of(record):
    header = "FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');FILE_SCHEMA(('IFC4'));"
    text = f"ISO-10303-21;HEADER;{header}ENDSEC;DATA;#1={record};ENDSEC;END-ISO-10303-21;"
    return ifcstep.file.from_string(text)[1]


@pytest.fixture
def points():
    return first_of("IFCCARTESIANPOINTLIST3D(((0.,1.5,2.),(3.,4.,5.)))")


@pytest.mark.parametrize(
    ("record", "position", "dtype", "expected"),
    [
        ("IFCCARTESIANPOINT((1,2))", 0, "float64", [1, 2]),
        ("IFCCARTESIANPOINTLIST2D(((1.,2.5),(3.,4.)))", 0, "float64", [[1, 2.5], [3, 4]]),
        ("IFCCARTESIANPOINTLIST2D(())", 0, "float64", []),
        ("IFCTRIANGULATEDFACESET($,$,$,((1,2,3)),$)", 3, "int64", [[1, 2, 3]]),
        ("IFCINDEXEDPOLYCURVE($,(IFCLINEINDEX((1,2)),IFCLINEINDEX((2,3))),$)", 1, "int64", [[1, 2], [2, 3]]),
        ("IFCPROPERTYLISTVALUE('a',$,(IFCREAL(0.5),IFCREAL(1.)),$)", 2, "float64", [0.5, 1]),
        ("!OWN(((1,2),(3,4.5)))", 0, "float64", [[1, 2], [3, 4.5]]),
    ],
)
def test_the_schema_or_else_the_numbers_choose_the_dtype(record, position, dtype, expected):
    found = first_of(record).get_array(position)
    assert (found.dtype, found.tolist()) == (dtype, expected)


@pytest.mark.parametrize("dtype", [*INTEGERS, "float32", "float64"])
def test_every_width_is_written_and_read(dtype):
    faces = first_of("IFCTRIANGULATEDFACESET($,$,$,((1,1,1)),$)")
    name = "CoordIndex" if dtype in INTEGERS else "Normals"
    faces[name] = GRID.astype(dtype).reshape(8, 3)
    found = faces.get_array(name, dtype)
    assert (found.dtype, found.tolist()) == (dtype, GRID.reshape(8, 3).tolist())


def test_an_array_is_a_copy_and_an_unset_attribute_is_none(points):
    points.get_array("CoordList")[:] = 7
    assert points.CoordList == ((0, 1.5, 2), (3, 4, 5))
    points.CoordList = None
    assert points.get_array("CoordList") is None


@pytest.mark.parametrize(
    ("record", "dtype", "message"),
    [
        ("IFCCARTESIANPOINTLIST2D(((1.,2.),(3.)))", None, r"at \[1\] is not a list of 2"),
        ("IFCCARTESIANPOINT((1.,$))", None, r"\$ at \[1\] is not a number"),
        ("IFCCARTESIANPOINT((1.5))", int, "is not an integer"),
        ("IFCINDEXEDPOLYGONALFACE((1,2,256))", "uint8", "not between 0 and 255"),
        ("IFCPERSON('a')", None, "is not a list"),
    ],
)
def test_what_an_array_cannot_hold_is_an_error(record, dtype, message):
    with pytest.raises(ifcstep.Error, match=message):
        first_of(record).get_array(0, dtype)


@pytest.mark.parametrize("dtype", [bool, complex, object, "float16", "3f8", "M8[s]", numpy.dtype(float).newbyteorder()])
def test_other_dtypes_are_refused(points, dtype):
    with pytest.raises(TypeError, match="the dtype must be"):
        points.get_array("CoordList", dtype)


@pytest.mark.parametrize(
    "given",
    [
        GRID[::-2, 1::2],
        GRID.T,
        GRID[:, 2] / 7,
        GRID[:0],
        GRID[:, :0],
        GRID.reshape(2, 3, 4),
        GRID.astype(">f8"),
        GRID.astype("float16"),
        GRID.astype(object),
        GRID > 3,
        numpy.broadcast_to(0.1, (2, 3)),
        numpy.frombuffer(b" " + numpy.arange(3.0).tobytes(), offset=1),
        numpy.ma.masked_greater(GRID, 20),
        numpy.array(2.5),
        array.array("h", [1, -2]),
    ],
)
def test_any_array_is_written_as_its_list_is(points, given):
    points.set(0, given, check=False)
    written = points.to_string()
    points.set(0, given.tolist(), check=False)
    assert written == points.to_string()


def test_the_schema_checks_an_array(points):
    made = points.file.create_entity("IfcCartesianPointList3D", GRID[:1, :3])
    assert made.to_string() == "#2=IFCCARTESIANPOINTLIST3D(((1.,2.,3.)))"
    for given, message in [
        (GRID, "not a list of 6"),
        (numpy.full((2, 3), numpy.nan), "must be finite"),
        (numpy.full((2, 3), 2**63, "uint64"), "must fit in 64 bits"),
    ]:
        with pytest.raises(ifcstep.RefusedError, match=message):
            points.CoordList = given
    assert points.CoordList == ((0, 1.5, 2), (3, 4, 5))


def test_a_type_error_of_the_binding_stays_one_in_an_assignment(points):
    class Nameless(ifcstep.typed_value):
        def is_a(self, name=None):
            return 5

    value = points.file.createIfcLabel("a")
    with pytest.raises(TypeError, match="a text is needed"):
        points.CoordList = Nameless("IfcLabel", "a", value._document)


def test_numpy_is_not_needed_for_anything_else():
    script = """
import array, sys
sys.modules["numpy"] = None
import ifcstep
print(ifcstep.file(schema="IFC4").createIfcCartesianPoint(array.array("d", [1, 2])).Coordinates)
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "(1.0, 2.0)"
