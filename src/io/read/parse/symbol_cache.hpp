#pragma once

#include <array>
#include <string_view>

#include "base/compiler.hpp"
#include "part21/scan/scan.hpp"
#include "store/records/symbols.hpp"

namespace ifcstep::io {

/// One thread's memory of the type names that it has met, so that it rarely needs the shared table and its lock.
class SymbolCache {
public:
    struct Type {
        detail::Symbol symbol;
        /// A note for the caller. It is still there if the next call is for the same name.
        std::uint32_t attribute_count;
    };

    explicit SymbolCache(detail::Symbols& symbols) : symbols_(symbols) {}

    /// `name` is in upper case, and lies in padded text.
    Type& find(std::string_view name) {
        if (name.size() >= shortest_name && name.size() <= usual_name) [[likely]] {
            for (std::size_t place = place_of(name);; place = (place + 1) % table_size) {
                Known& known = table_[place];
                if (has_usual_name(known, name)) [[likely]]
                    return known.type;
                if (known.size == 0) break;
            }
        }
        return search(name);
    }

private:
    static constexpr std::size_t shortest_name = 4;
    static constexpr std::size_t usual_name = 2 * text::vector_bytes;
    static constexpr std::size_t longest_name = 3 * text::vector_bytes;
    static constexpr unsigned table_bits = 10;
    static constexpr std::size_t table_size = std::size_t{1} << table_bits;

    struct alignas(64) Known {
        std::array<char, longest_name> name;
        std::uint32_t size;
        /// A bit for each of the first 32 bytes that lies past the name.
        std::uint32_t unused_bytes;
        Type type;
    };

    /// Names share their beginnings, so this takes four bytes from the end and four from the middle.
    static std::size_t place_of(std::string_view name) noexcept {
        constexpr std::uint64_t mixer = 0x9E3779B97F4A7C15;
        const auto four_at = [&](std::size_t at) { return text::load_word(name.data() + at) & UINT32_MAX; };
        return (four_at(name.size() - 4) * 8 + four_at(name.size() / 2 - 2)) * mixer >> (64 - table_bits);
    }

    static bool has_usual_name(const Known& known, std::string_view name) noexcept {
        const auto same = [&](std::size_t at) {
            return text::Bytes(name.data() + at).equal(text::Bytes(known.name.data() + at)).bits() << at;
        };
        return known.size == name.size() && (same(0) | same(text::vector_bytes) | known.unused_bytes) == UINT32_MAX;
    }

    /// For names that are new, very short or long.
    IFCSTEP_COLD Type& search(std::string_view name) {
        const std::size_t home =
            name.size() >= shortest_name ? place_of(name) : static_cast<unsigned char>(name.back());
        std::size_t place = home;
        for (; table_[place].size != 0; place = (place + 1) % table_size) {
            if (name == std::string_view(table_[place].name.data(), table_[place].size)) return table_[place].type;
        }
        const detail::Symbol symbol = symbols_.intern(name);
        if (name.size() > longest_name || 2 * known_count_ >= table_size) {
            passing_.symbol = symbol;
            return passing_;
        }
        ++known_count_;
        Known& known = table_[place];
        name.copy(known.name.data(), name.size());
        known.size = static_cast<std::uint32_t>(name.size());
        known.unused_bytes = static_cast<std::uint32_t>(UINT64_MAX << name.size());
        known.type.symbol = symbol;
        return known.type;
    }

    detail::Symbols& symbols_;
    std::size_t known_count_ = 0;
    /// Serves the names that the table has no room for.
    Type passing_{};
    std::array<Known, table_size> table_{};
};

}  // namespace ifcstep::io
