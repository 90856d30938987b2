#include <ifcstep/guid.hpp>

#include <sys/wait.h>
#include <unistd.h>

#include "support/checks.hpp"
#include "support/files.hpp"

namespace ifcstep::test {

TEST_CASE("a forked child does not repeat its parent's GlobalIds") {
    const ScratchFolder folder;
    guid::make();
    const pid_t child = ::fork();
    REQUIRE(child >= 0);
    const std::string next = guid::make();
    if (child == 0) {
        write_file(folder / "child", next);
        ::_exit(0);
    }
    REQUIRE(::waitpid(child, nullptr, 0) == child);
    CHECK(guid::is_valid(file_text(folder / "child")));
    CHECK(file_text(folder / "child") != next);
}

}  // namespace ifcstep::test
