#include <ifcstep/file_path.hpp>

#include <optional>

#include "base/os/windows/api.hpp"
#include "base/text/unicode.hpp"

// A name on Windows may hold half of a surrogate pair. As in WTF-8, it takes the three bytes that its number would.

namespace ifcstep {
namespace {

void append_lone_surrogate(std::string& out, char32_t code) {
    out += '\xED';
    out += static_cast<char>(0x80U | (code >> 6U & 0x3FU));
    out += static_cast<char>(0x80U | (code & 0x3FU));
}

std::optional<char32_t> take_lone_surrogate(std::string_view& rest) noexcept {
    if (rest.size() < 3 || rest[0] != '\xED' || (rest[1] & 0xE0) != 0xA0 || !text::is_continuation(rest[2])) return {};
    const auto code = static_cast<char32_t>(0xD000 | (rest[1] & 0x3F) << 6 | (rest[2] & 0x3F));
    rest.remove_prefix(3);
    return code;
}

}  // namespace

std::string path_to_utf8(const std::filesystem::path& path) {
    const std::wstring& units = path.native();
    std::string out;
    for (std::size_t at = 0; at < units.size(); ++at) {
        char32_t code = units[at];
        if (text::is_high_surrogate(code) && text::is_low_surrogate(units[at + 1]))
            code = text::join_surrogates(code, units[++at]);
        text::is_scalar(code) ? text::append_utf8(out, code) : append_lone_surrogate(out, code);
    }
    return out;
}

std::filesystem::path path_from_utf8(std::string_view text) {
    std::wstring units;
    while (!text.empty()) {
        std::optional<char32_t> taken = take_lone_surrogate(text);
        if (!taken) taken = text::take_utf8(text);
        const char32_t code = taken.value_or(text::replacement_character);
        if (code > 0xFFFF) units += static_cast<wchar_t>(0xD800 + ((code - 0x10000) >> 10U));
        units += static_cast<wchar_t>(code > 0xFFFF ? 0xDC00 + (code & 0x3FFU) : code);
    }
    return units;
}

std::wstring os::system_path(const std::filesystem::path& path, std::string_view action) {
    const std::wstring& given = path.native();
    if (given.starts_with(LR"(\\?\)")) return given;
    if (given.empty()) fail_to(action, "", describe_error(ERROR_PATH_NOT_FOUND));

    // The prefix switches off the resolving of `/`, `.`, `..` and the current folder, so that comes first.
    std::wstring full;
    DWORD length = MAX_PATH;
    do {
        full.resize(length);
        length = GetFullPathNameW(given.c_str(), length, full.data(), nullptr);
    } while (length > full.size());
    if (length == 0) {
        const std::string cause = describe_error(GetLastError());
        fail_to(action, path_to_utf8(path), cause);
    }
    full.resize(length);

    if (full.starts_with(LR"(\\.\)") || full.starts_with(LR"(\\?\)")) {
        const bool asks_for_device = given.find_first_not_of(LR"(\/)") == 2 || !path.has_extension();
        if (!asks_for_device) fail_to(action, path_to_utf8(path), "Windows reserves this name for a device");
        return full;
    }
    return full.starts_with(LR"(\\)") ? LR"(\\?\UNC)" + full.substr(1) : LR"(\\?\)" + full;
}

}  // namespace ifcstep
