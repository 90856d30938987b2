#include "base/os/mapping.hpp"

#include <ifcstep/file_path.hpp>

#include "base/os/windows/api.hpp"

namespace ifcstep::os {
namespace {

/// Views and allocations begin at multiples of this.
std::size_t allocation_granularity() noexcept {
    SYSTEM_INFO system{};
    GetSystemInfo(&system);
    return system.dwAllocationGranularity;
}

/// A view that is followed at once by writable zeros, or null. The system maps no view into reserved addresses,
/// so they are found and given back first, and another thread may take them meanwhile.
char* try_view_with_tail(HANDLE section, std::size_t view_bytes, std::size_t tail_bytes) noexcept {
    auto* place = static_cast<char*>(VirtualAlloc(nullptr, view_bytes + tail_bytes, MEM_RESERVE, PAGE_NOACCESS));
    if (place == nullptr) return nullptr;
    VirtualFree(place, 0, MEM_RELEASE);
    if (VirtualAlloc(place + view_bytes, tail_bytes, MEM_RESERVE | MEM_COMMIT, PAGE_READWRITE) == nullptr)
        return nullptr;
    if (view_bytes == 0 || MapViewOfFileEx(section, FILE_MAP_READ, 0, 0, view_bytes, place) != nullptr) return place;
    VirtualFree(place + view_bytes, 0, MEM_RELEASE);
    return nullptr;
}

/// A lost connection would end the process at the next page that it reads.
bool is_on_network_drive(const std::wstring& path) {
    constexpr std::size_t root_length = std::wstring_view(LR"(\\?\C:\)").size();
    return path.starts_with(LR"(\\?\UNC\)") || GetDriveTypeW(path.substr(0, root_length).c_str()) == DRIVE_REMOTE;
}

}  // namespace

FileStamp stamp_of(const File& file) noexcept {
    BY_HANDLE_FILE_INFORMATION status{};
    if (GetFileInformationByHandle(handle_of(file), &status) == 0) return {};
    const auto joined = [](DWORD high, DWORD low) { return std::uint64_t{high} << 32U | low; };
    constexpr std::uint64_t ticks_until_1970 = 116'444'736'000'000'000;
    const std::uint64_t ticks = joined(status.ftLastWriteTime.dwHighDateTime, status.ftLastWriteTime.dwLowDateTime);
    const std::chrono::nanoseconds written((ticks - ticks_until_1970) * 100);
    return {joined(status.nFileSizeHigh, status.nFileSizeLow), status.nNumberOfLinks, written, written};
}

std::unique_ptr<Mapping> Mapping::try_map(const std::filesystem::path& path, std::size_t padding) {
    const std::wstring full = system_path(path, "open");
    if (is_on_network_drive(full)) return nullptr;
    // Not sharing it for writing keeps writers out, and fails if there is one.
    const HANDLE handle = CreateFileW(full.c_str(), GENERIC_READ, FILE_SHARE_READ | FILE_SHARE_DELETE, nullptr,
                                      OPEN_EXISTING, FILE_FLAG_OVERLAPPED, nullptr);
    if (handle == INVALID_HANDLE_VALUE) return nullptr;
    std::unique_ptr<Mapping> mapping(new Mapping(file_of(handle, path_to_utf8(path))));
    if (mapping->file_.first_stamp().size > PTRDIFF_MAX / 2) return nullptr;
    const HANDLE section = CreateFileMappingW(handle, nullptr, PAGE_READONLY, 0, 0, nullptr);
    if (section == nullptr) return nullptr;
    const File section_owner = file_of(section, {});

    const auto size = static_cast<std::size_t>(mapping->file_.first_stamp().size);
    const std::size_t shared = mapping->shared_bytes_ = size / allocation_granularity() * allocation_granularity();
    mapping->reserved_bytes_ = size + padding;
    for (int attempts = 8; attempts > 0 && mapping->data_ == nullptr; --attempts)
        mapping->data_ = try_view_with_tail(section, shared, mapping->reserved_bytes_ - shared);
    if (mapping->data_ == nullptr) return nullptr;
    if (mapping->file_.file().read_at(shared, mapping->data_ + shared, size - shared) != size - shared) return nullptr;
    return mapping;
}

Mapping::~Mapping() {
    if (data_ == nullptr) return;
    if (shared_bytes_ != 0) UnmapViewOfFile(data_);
    VirtualFree(data_ + shared_bytes_, 0, MEM_RELEASE);
}

}  // namespace ifcstep::os
