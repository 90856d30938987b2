#ifdef __linux__

#include <endian.h>
#include <sys/xattr.h>

#include <algorithm>
#include <cerrno>
#include <cstdint>
#include <cstring>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/os/posix/descriptor.hpp"
#include "base/os/posix/metadata.hpp"

namespace ifcstep::os {
namespace {

constexpr const char* posix_list = "system.posix_acl_access";
constexpr const char* nfs_list = "system.nfs4_acl";

/// Calls `get(buffer, size)` with the most that Linux allows for a value or a list of names.
template <class Get>
std::optional<std::string> fetch_attribute_bytes(const Get& get) {
    std::string bytes(std::size_t{64} << 10U, '\0');
    const ssize_t size = get(bytes.data(), bytes.size());
    if (size < 0) return std::nullopt;
    bytes.resize(static_cast<std::size_t>(size));
    return bytes;
}

std::vector<std::string> attribute_names(const std::filesystem::path& file) {
    const std::string list = fetch_attribute_bytes([&](char* out, std::size_t size) {
                                 return llistxattr(file.c_str(), out, size);
                             }).value_or("");
    std::vector<std::string> names;
    for (std::size_t at = 0; at < list.size(); at += names.back().size() + 1) names.emplace_back(list.c_str() + at);
    return names;
}

std::optional<std::string> attribute_value(const std::filesystem::path& file, const char* name) {
    return fetch_attribute_bytes([&](char* out, std::size_t size) { return lgetxattr(file.c_str(), name, out, size); });
}

bool set_attribute(const File& file, const char* name, const std::string& value) noexcept {
    return fsetxattr(descriptor_of(file), name, value.data(), value.size(), 0) == 0;
}

/// Access lists come later, and checksums and privileges belong to the old content.
bool is_plain_attribute(std::string_view name) noexcept {
    return !name.starts_with("system.") && name != "security.capability" && name != "security.ima" &&
           name != "security.evm";
}

/// A POSIX access list, as Linux stores it: a version, and entries sorted by tag and id.
class AccessList {
public:
    explicit AccessList(std::string_view bytes) : version_(bytes.substr(0, sizeof(std::uint32_t))) {
        for (std::size_t at = version_.size(); at + sizeof(Entry) <= bytes.size(); at += sizeof(Entry)) {
            Entry entry{};
            std::memcpy(&entry, bytes.data() + at, sizeof entry);
            rights_[{le16toh(entry.tag), le32toh(entry.id)}] = le16toh(entry.rights);
        }
    }

    /// The former owner keeps their rights by name.
    void replace_owner(uid_t former) { rights_[{named_user, former}] = rights_[{owner, no_id}]; }

    /// So does the former group. The new one gets no more than any of its members can have had.
    void replace_group(gid_t former) {
        std::uint16_t& of_group = rights_[{group, no_id}];
        rights_[{named_group, former}] |= of_group;
        for (const auto& [holder, rights] : rights_) {
            if (holder.first == named_group || holder.first == others) of_group &= rights;
        }
    }

    std::string bytes() const {
        std::string out = version_;
        for (const auto& [holder, rights] : rights_) {
            const Entry entry{htole16(holder.first), htole16(rights), htole32(holder.second)};
            out.append(reinterpret_cast<const char*>(&entry), sizeof entry);
        }
        return out;
    }

private:
    struct Entry {
        std::uint16_t tag;
        std::uint16_t rights;
        std::uint32_t id;
    };

    enum Tag : std::uint16_t { owner = 1, named_user = 2, group = 4, named_group = 8, others = 32 };
    static constexpr std::uint32_t no_id = UINT32_MAX;

    std::string version_;
    std::map<std::pair<std::uint16_t, std::uint32_t>, std::uint16_t> rights_;
};

[[noreturn]] void fail_to_keep_list(const File& file) { fail_to("keep the access list of", file.name()); }

}  // namespace

void remove_access_list(const File& file) {
    const int descriptor = descriptor_of(file);
    if (fgetxattr(descriptor, posix_list, nullptr, 0) > 0 && fremovexattr(descriptor, posix_list) != 0)
        fail_to_keep_list(file);
}

void copy_extended_attributes(const std::filesystem::path& from, const File& to) {
    for (const std::string& name : attribute_names(from)) {
        if (!is_plain_attribute(name)) continue;
        const std::optional<std::string> value = attribute_value(from, name.c_str());
        if (value && !set_attribute(to, name.c_str(), *value) && (errno == ENOSPC || errno == EDQUOT || errno == EIO))
            fail_to("keep the attributes of", to.name());
    }
}

bool copy_access_list(const std::filesystem::path& from, const File& to, const struct stat& before,
                      const struct stat& after) {
    const std::vector<std::string> names = attribute_names(from);
    const auto has = [&](const char* name) { return std::find(names.begin(), names.end(), name) != names.end(); };
    if (!has(posix_list)) {
        // NFS shows a list for every file, even where the server takes none. It speaks of "the group" too.
        const auto list = has(nfs_list) ? attribute_value(from, nfs_list) : std::nullopt;
        return list && after.st_gid == before.st_gid && set_attribute(to, nfs_list, *list);
    }

    const std::optional<std::string> bytes = attribute_value(from, posix_list);
    if (!bytes) fail_to_keep_list(to);
    AccessList list(*bytes);
    if (after.st_uid != before.st_uid) list.replace_owner(before.st_uid);
    if (after.st_gid != before.st_gid) list.replace_group(before.st_gid);
    if (!set_attribute(to, posix_list, list.bytes())) fail_to_keep_list(to);
    return true;
}

}  // namespace ifcstep::os

#endif
