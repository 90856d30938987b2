#include <sys/resource.h>

#include <csignal>

#include "support/reading.hpp"

namespace ifcstep::test {
namespace {

namespace fs = std::filesystem;

/// To the process, a disk with room for so many bytes in each file.
class SmallDisk {
public:
    explicit SmallDisk(rlim_t bytes) : handler_(std::signal(SIGXFSZ, SIG_IGN)) {
        getrlimit(RLIMIT_FSIZE, &before_);
        const rlimit small{bytes, before_.rlim_max};
        setrlimit(RLIMIT_FSIZE, &small);
    }
    ~SmallDisk() {
        setrlimit(RLIMIT_FSIZE, &before_);
        std::signal(SIGXFSZ, handler_);
    }

private:
    void (*handler_)(int);
    rlimit before_{};
};

}  // namespace

TEST_CASE("a save that runs out of room leaves the old file and no other") {
    const ScratchFolder folder;
    const Model model = parse_data("#1=A();\n");
    for (const char* name : {"a.ifc", "a.ifczip"}) {
        write_file(folder / name, "old");
        const std::string message = failure(ErrorKind::io, [&] {
            const SmallDisk disk(50);
            model.write(folder / name);
        });
        CHECK(contains(message, name));
        CHECK(file_text(folder / name) == "old");
    }
    CHECK(folder.count_files() == 2);
    if (fs::exists("/dev/full"))
        CHECK(contains(failure(ErrorKind::io, [&] { model.write("/dev/full"); }), "No space left"));
}

TEST_CASE("a save keeps permissions and symbolic links, and may overwrite its source") {
    const ScratchFolder folder;
    const fs::perms permissions = fs::perms::owner_read | fs::perms::owner_write | fs::perms::group_write;
    write_file(folder / "tårn.ifc", with_frame("#1=A(1);\n"));
    fs::permissions(folder / "tårn.ifc", permissions);
    fs::create_symlink("tårn.ifc", folder / "link.ifc");

    const Model model = read(folder / "link.ifc");
    model.by_id(1).set(0, 2);
    model.write(folder / "link.ifc");
    CHECK(fs::is_symlink(folder / "link.ifc"));
    CHECK(fs::status(folder / "tårn.ifc").permissions() == permissions);
    CHECK(file_text(folder / "tårn.ifc") == with_frame("#1=A(2);\n"));
    CHECK(folder.count_files() == 2);
}

}  // namespace ifcstep::test
