#include <ifcstep/file_path.hpp>

#include <algorithm>
#include <string_view>
#include <utility>

#include "system.hpp"
#include "windows/api.hpp"

namespace ifcstep::cli {
namespace {

constexpr std::wstring_view verbatim_prefix = LR"(\\?\)";

/// The form in which Windows takes more than 260 characters.
std::wstring at_any_length(const std::wstring& path) {
    if (path.starts_with(verbatim_prefix)) return path;
    // GCC's `std::filesystem::absolute` would take a server for a folder.
    std::wstring full(GetFullPathNameW(path.c_str(), 0, nullptr, nullptr), L'\0');
    full.resize(GetFullPathNameW(path.c_str(), static_cast<DWORD>(full.size()), full.data(), nullptr));
    if (!full.starts_with(LR"(\\)")) return std::wstring(verbatim_prefix) + full;
    return full.starts_with(LR"(\\.\)") ? full : std::wstring(verbatim_prefix) + L"UNC" + full.substr(1);
}

bool equals_ignoring_case(wchar_t a, wchar_t b) noexcept {
    return CompareStringOrdinal(&a, 1, &b, 1, TRUE) == CSTR_EQUAL;
}

/// Windows' own matching also tries the short names, and so takes `a.ifczip` for `*.ifc`.
bool matches_wildcards(std::wstring_view pattern, std::wstring_view name) noexcept {
    std::size_t after_star = std::wstring_view::npos;
    std::size_t star_end = 0;
    std::size_t in_pattern = 0;
    for (std::size_t in_name = 0; in_name < name.size();) {
        const wchar_t wanted = in_pattern < pattern.size() ? pattern[in_pattern] : L'\0';
        if (wanted == L'*') {
            after_star = ++in_pattern;
            star_end = in_name;
        } else if (wanted == L'?' || equals_ignoring_case(wanted, name[in_name])) {
            ++in_pattern;
            const bool is_pair = wanted == L'?' && IS_HIGH_SURROGATE(name[in_name]);
            in_name += is_pair ? 2 : 1;
        } else if (after_star != std::wstring_view::npos) {
            in_pattern = after_star;
            in_name = ++star_end;
        } else {
            return false;
        }
    }
    return pattern.find_first_not_of(L'*', in_pattern) == std::wstring_view::npos;
}

/// The matching files, or else the matching folders, by name. Like `dir`, it leaves out what is hidden.
std::vector<std::wstring> names_in(const std::wstring& folder, std::wstring_view pattern, bool wants_folders) {
    std::vector<std::wstring> names;
    WIN32_FIND_DATAW entry{};
    const HANDLE search = FindFirstFileW(at_any_length(folder + L'*').c_str(), &entry);
    if (search == INVALID_HANDLE_VALUE) return names;
    do {
        const std::wstring_view name = entry.cFileName;
        const bool is_folder = (entry.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) != 0;
        const bool is_hidden = (entry.dwFileAttributes & FILE_ATTRIBUTE_HIDDEN) != 0 || name == L"." || name == L"..";
        if (is_folder == wants_folders && !is_hidden && matches_wildcards(pattern, name)) names.emplace_back(name);
    } while (FindNextFileW(search, &entry) != 0);
    FindClose(search);
    std::sort(names.begin(), names.end(), [](const std::wstring& a, const std::wstring& b) {
        return CompareStringOrdinal(a.c_str(), -1, b.c_str(), -1, TRUE) == CSTR_LESS_THAN;
    });
    return names;
}

/// The `?` of a prefix is no wildcard.
std::size_t first_wildcard(std::wstring_view path) noexcept {
    return path.find_first_of(L"*?", path.starts_with(verbatim_prefix) ? verbatim_prefix.size() : 0);
}

void add_matches(const std::wstring& path, std::vector<std::string>& found) {
    const std::size_t wildcard = first_wildcard(path);
    if (wildcard == std::wstring::npos) {
        std::string name = path_to_utf8(path);
        if (file_kind(name) == FileKind::regular) found.push_back(std::move(name));
        return;
    }
    const std::size_t begin = path.find_last_of(LR"(\/:)", wildcard) + 1;
    const std::size_t end = std::min(path.find_first_of(LR"(\/)", wildcard), path.size());
    const std::wstring folder = path.substr(0, begin);
    for (const std::wstring& name : names_in(folder, path.substr(begin, end - begin), end != path.size())) {
        // Where another system allows a wildcard in a name, that name would match itself without end.
        if (first_wildcard(name) == std::wstring::npos) add_matches(folder + name + path.substr(end), found);
    }
}

}  // namespace

FileKind file_kind(const std::string& path) {
    const std::wstring full = at_any_length(path_from_utf8(path).native());
    // Asking about a pipe would connect to it.
    const DWORD attributes =
        full.starts_with(verbatim_prefix) ? GetFileAttributesW(full.c_str()) : INVALID_FILE_ATTRIBUTES;
    if (attributes == INVALID_FILE_ATTRIBUTES) return FileKind::other;
    return (attributes & FILE_ATTRIBUTE_DIRECTORY) != 0 ? FileKind::folder : FileKind::regular;
}

std::vector<std::string> expand_wildcards(const std::string& word) {
    const std::wstring path = path_from_utf8(word).native();
    if (first_wildcard(path) == std::wstring::npos) return {word};
    std::vector<std::string> found;
    add_matches(path, found);
    return found;
}

}  // namespace ifcstep::cli
