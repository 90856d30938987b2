#ifdef __linux__

#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <cstdint>
#include <initializer_list>
#include <string>

#include "base/os/replacement.hpp"
#include "support/reading.hpp"

namespace ifcstep::test {
namespace {

namespace fs = std::filesystem;

constexpr const char* access_list = "system.posix_acl_access";
constexpr const char* default_list = "system.posix_acl_default";

enum class Holder : std::uint16_t { owner = 1, user = 2, own_group = 4, group = 8, mask = 16, others = 32 };

struct Right {
    Holder holder;
    std::uint16_t bits;
    std::uint32_t id = UINT32_MAX;
};

std::string list_of(std::initializer_list<Right> rights) {
    std::string bytes;
    const auto add = [&](std::uint32_t word) {
        for (unsigned shift = 0; shift < 32; shift += 8) bytes += static_cast<char>(word >> shift);
    };
    add(2);
    for (const Right& right : rights) {
        add(static_cast<std::uint32_t>(right.holder) | std::uint32_t{right.bits} << 16U);
        add(right.id);
    }
    return bytes;
}

/// The owner and one more user may write, and nobody else may read.
std::string list_shared_with(uid_t user) {
    return list_of(
        {{Holder::owner, 6}, {Holder::user, 6, user}, {Holder::own_group, 0}, {Holder::mask, 6}, {Holder::others, 0}});
}

/// False where the file system has no such thing.
bool set_attribute(const fs::path& file, const char* name, const std::string& value) {
    return setxattr(file.c_str(), name, value.data(), value.size(), 0) == 0;
}

std::string attribute_of(const fs::path& file, const char* name) {
    std::string value(4096, '\0');
    const ssize_t size = getxattr(file.c_str(), name, value.data(), value.size());
    return size < 0 ? "none" : value.substr(0, static_cast<std::size_t>(size));
}

struct stat status_of(const fs::path& file) {
    struct stat status {};
    REQUIRE(stat(file.c_str(), &status) == 0);
    return status;
}

unsigned mode_of(const fs::path& file) { return status_of(file).st_mode & 07777U; }

/// A file to save over, in a folder that everyone may write to.
struct OldFile {
    OldFile() {
        fs::permissions(folder.path(), fs::perms::all);
        write_file(file, "old");
    }

    void save() const {
        parse_data("#1=A();\n").write(file);
        CHECK(file_text(file) == with_frame("#1=A();\n"));
    }

    /// False unless the tests run as root.
    bool give_to(uid_t user, gid_t group) const { return geteuid() == 0 && chown(file.c_str(), user, group) == 0; }

    ScratchFolder folder;
    fs::path file = folder / "a.ifc";
};

class AsUser {
public:
    explicit AsUser(unsigned user_and_group) {
        REQUIRE((setegid(user_and_group) == 0 && seteuid(user_and_group) == 0));
    }
    ~AsUser() { CHECK((seteuid(getuid()) == 0 && setegid(getgid()) == 0)); }
};

}  // namespace

TEST_CASE_FIXTURE(OldFile, "a save keeps extended attributes and the access list, also behind a link") {
    const std::string binary("a\0b", 3);
    if (!set_attribute(file, "user.status", binary) || !set_attribute(file, access_list, list_shared_with(getuid())))
        return;
    set_attribute(file, "user.empty", "");
    fs::create_symlink(file, folder / "link.ifc");
    parse_data("").write(folder / "link.ifc");
    CHECK(attribute_of(file, "user.status") == binary);
    CHECK(attribute_of(file, "user.empty").empty());
    CHECK(attribute_of(file, access_list) == list_shared_with(getuid()));
    CHECK(mode_of(file) == 0660);
}

TEST_CASE_FIXTURE(OldFile, "a folder's default access list goes to a new file, and not to one that is replaced") {
    chmod(file.c_str(), 0640);
    if (!set_attribute(folder.path(), default_list, list_shared_with(getuid()))) return;
    save();
    CHECK(attribute_of(file, access_list) == "none");
    CHECK(mode_of(file) == 0640);
    fs::remove(file);
    save();
    CHECK(attribute_of(file, access_list) == list_shared_with(getuid()));
}

TEST_CASE_FIXTURE(OldFile, "a replacement is private while it is written") {
    set_attribute(folder.path(), default_list, list_shared_with(getuid()));
    const os::Replacement replacement(file);
    replacement.write("secret");
    int drafts = 0;
    for (const fs::directory_entry& open_file : fs::directory_iterator("/proc/self/fd")) {
        if (fs::read_symlink(open_file).parent_path() != fs::canonical(folder.path())) continue;
        ++drafts;
        CHECK(mode_of(open_file) == 0600);
    }
    CHECK(drafts == 1);
}

TEST_CASE_FIXTURE(OldFile, "root keeps the owner and every bit of the mode, but no privilege of the old content") {
    if (!give_to(2001, 2002)) return;
    chmod(file.c_str(), 06750);
    set_attribute(file, "security.capability", std::string("\0\0\0\2\1", 5) + std::string(15, '\0'));
    save();
    CHECK(status_of(file).st_uid == 2001);
    CHECK(status_of(file).st_gid == 2002);
    CHECK(mode_of(file) == 06750);
    CHECK(attribute_of(file, "security.capability") == "none");
}

TEST_CASE_FIXTURE(OldFile, "a group that cannot be kept does not pass its rights on, nor do attributes stop a save") {
    if (!give_to(2001, 2002)) return;
    chmod(file.c_str(), 02664);
    set_attribute(file, "security.of_root", "1");
    const AsUser owner(2001);
    save();
    CHECK(status_of(file).st_gid == 2001);
    CHECK(mode_of(file) == 0644);
}

TEST_CASE_FIXTURE(OldFile, "when a colleague saves, the former owner and group stay on the access list") {
    const std::string before = list_of(
        {{Holder::owner, 6}, {Holder::user, 6, 2003}, {Holder::own_group, 4}, {Holder::mask, 6}, {Holder::others, 0}});
    if (!give_to(2001, 2002) || !set_attribute(file, access_list, before)) return;
    const AsUser colleague(2003);
    save();
    CHECK(status_of(file).st_uid == 2003);
    CHECK(attribute_of(file, access_list) == list_of({{Holder::owner, 6},
                                                      {Holder::user, 6, 2001},
                                                      {Holder::user, 6, 2003},
                                                      {Holder::own_group, 0},
                                                      {Holder::group, 4, 2002},
                                                      {Holder::mask, 6},
                                                      {Holder::others, 0}}));
}

TEST_CASE_FIXTURE(OldFile, "another hard link keeps the old content") {
    fs::create_hard_link(file, folder / "backup.ifc");
    save();
    CHECK(file_text(folder / "backup.ifc") == "old");
}

}  // namespace ifcstep::test

#endif
