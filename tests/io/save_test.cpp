#include "support/reading.hpp"

namespace ifcstep::test {

TEST_CASE("a save into a missing folder, onto a folder, or cancelled, is reported and leaves nothing") {
    const ScratchFolder folder;
    const Model model = parse_data("#1=A();\n");
    CHECK(contains(failure(ErrorKind::io, [&] { model.write(folder / "missing/a.ifc"); }), "missing/a.ifc"));
    failure(ErrorKind::io, [&] { model.write(folder.path()); });
    failure(ErrorKind::cancelled,
            [&] { model.write(folder / "a.ifc", {.progress = [](auto, auto) { return false; }}); });
    CHECK(folder.count_files() == 0);
}

TEST_CASE("a save may overwrite the file or archive that the model was read from") {
    const ScratchFolder folder;
    for (const char* name : {"tårn 塔 🏗.ifc", "tårn 塔 🏗.ifczip"}) {
        parse_data("#1=A(1);\n").write(folder / name);
        const Model model = read(folder / name);
        for (const int value : {2, 3}) {
            model.by_id(1).set(0, value);
            model.write(folder / name);
            CHECK(dumped(read(folder / name).by_id(1)) == dumped(model.by_id(1)));
        }
    }
    CHECK(folder.count_files() == 2);
}

}  // namespace ifcstep::test
