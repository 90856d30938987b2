#ifdef __APPLE__

#include <copyfile.h>
#include <fcntl.h>
#include <sys/acl.h>

#include <cerrno>
#include <memory>
#include <new>
#include <type_traits>

#include "base/os/posix/descriptor.hpp"
#include "base/os/posix/metadata.hpp"

namespace ifcstep::os {
namespace {

using AccessList = std::unique_ptr<std::remove_pointer_t<acl_t>, int (*)(void*)>;
using Security = std::unique_ptr<std::remove_pointer_t<filesec_t>, void (*)(filesec_t)>;

Security new_security() {
    Security security(filesec_init(), filesec_free);
    if (!security) throw std::bad_alloc();
    return security;
}

}  // namespace

// The mode does not limit an inherited access list, so the file starts with an empty one that inherits nothing.
int create_private(const std::filesystem::path& path) {
    constexpr int flags = O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC;
    const Security security = new_security();
    const AccessList empty(acl_init(0), acl_free);
    acl_t list = empty.get();
    acl_flagset_t list_flags = nullptr;
    if (list == nullptr || acl_get_flagset_np(list, &list_flags) != 0 ||
        acl_add_flag_np(list_flags, ACL_FLAG_NO_INHERIT) != 0 ||
        filesec_set_property(security.get(), FILESEC_MODE, &private_mode) != 0 ||
        filesec_set_property(security.get(), FILESEC_ACL, &list) != 0)
        return -1;
    const int descriptor = openx_np(path.c_str(), flags, security.get());
    // Not every file system has access lists.
    return descriptor >= 0 ? descriptor : open(path.c_str(), flags, private_mode);
}

void remove_access_list(const File& file) {
    const Security security = new_security();
    if (filesec_set_property(security.get(), FILESEC_ACL, _FILESEC_REMOVE_ACL) == 0)
        fchmodx_np(descriptor_of(file), security.get());
}

void copy_extended_attributes(const std::filesystem::path& from, const File& to) {
    const File source(open(from.c_str(), O_RDONLY | O_CLOEXEC), {});
    if (source.handle() == no_handle) return;
    if (fcopyfile(descriptor_of(source), descriptor_of(to), nullptr, COPYFILE_XATTR) != 0 &&
        (errno == ENOSPC || errno == EDQUOT || errno == EIO))
        fail_to("keep the attributes of", to.name());
}

bool copy_access_list(const std::filesystem::path& from, const File& to, const struct stat&, const struct stat&) {
    const AccessList list(acl_get_link_np(from.c_str(), ACL_TYPE_EXTENDED), acl_free);
    if (list && acl_set_fd_np(descriptor_of(to), list.get(), ACL_TYPE_EXTENDED) != 0 && errno != ENOTSUP)
        fail_to("keep the access list of", to.name());
    return false;
}

}  // namespace ifcstep::os

#endif
