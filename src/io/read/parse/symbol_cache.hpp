#pragma once

#include <array>
#include <string_view>

#include "base/compiler.hpp"
#include "part21/scan/scan.hpp"
#include "store/records/symbols.hpp"

namespace ifcstep::io {

/// One thread's memory of the type names that it has met, so that it rarely needs the shared table and its lock.
class SymbolCache {
    static constexpr unsigned table_bits = 10;
    static constexpr std::size_t table_size = std::size_t{1} << table_bits;

public:
    struct alignas(64) Type {
        std::array<char, 3 * text::vector_bytes> name;
        /// A bit for each of the first 32 bytes that lies past the name.
        std::uint32_t unused_bytes;
        detail::Symbol symbol;
        /// For the caller. It is still there if the next call is for the same name.
        std::uint32_t attribute_count;
        std::uint16_t size;
        /// The place of the type that last came after this one.
        std::uint16_t follower = table_size;
    };

    explicit SymbolCache(detail::Symbols& symbols) : symbols_(symbols) {}

    /// `name` is in upper case, and lies in padded text.
    Type& find(std::string_view name) {
        if (name.size() >= shortest_name && name.size() <= usual_name) [[likely]] {
            for (std::size_t place = place_of(name);; place = (place + 1) % table_size) {
                Type& known = table_[place];
                if (known.size == name.size() && begins_with(name.data(), known)) [[likely]]
                    return known;
                if (known.size == 0) break;
            }
        }
        return search(name);
    }

    /// Exporters write types in runs and in cycles, so the next is mostly the one that came after `last` before.
    /// Null unless the text is that one's name and a parenthesis.
    Type* expected_after(const Type& last, const char* text) noexcept {
        Type& guess = table_[last.follower];
        return begins_with(text, guess) && text[guess.size] == '(' ? &guess : nullptr;
    }
    void expect_after(Type& last, const Type& next) noexcept {
        last.follower = static_cast<std::uint16_t>(next.size <= usual_name ? &next - table_.data() : table_size);
    }

    /// Stands for the names that the table has no room for, and matches no text.
    Type& unlisted() noexcept { return table_[table_size]; }

private:
    static constexpr std::size_t shortest_name = 4;
    static constexpr std::size_t usual_name = 2 * text::vector_bytes;

    /// Names share their beginnings, so this takes four bytes from the end and four from the middle.
    static std::size_t place_of(std::string_view name) noexcept {
        constexpr std::uint64_t mixer = 0x9E3779B97F4A7C15;
        const auto four_at = [&](std::size_t at) { return text::load_word(name.data() + at) & UINT32_MAX; };
        return (four_at(name.size() - 4) * 8 + four_at(name.size() / 2 - 2)) * mixer >> (64 - table_bits);
    }

    /// Compares the name's first 32 bytes.
    static bool begins_with(const char* text, const Type& type) noexcept {
        const auto same = [&](std::size_t at) {
            return text::Bytes(text + at).equal(text::Bytes(type.name.data() + at)).bits() << at;
        };
        return (same(0) | same(text::vector_bytes) | type.unused_bytes) == UINT32_MAX;
    }

    /// For names that are new, very short or long.
    IFCSTEP_COLD Type& search(std::string_view name) {
        const std::size_t home =
            name.size() >= shortest_name ? place_of(name) : static_cast<unsigned char>(name.back());
        std::size_t place = home;
        for (; table_[place].size != 0; place = (place + 1) % table_size) {
            if (name == std::string_view(table_[place].name.data(), table_[place].size)) return table_[place];
        }
        Type& known = table_[place];
        const detail::Symbol symbol = symbols_.intern(name);
        if (name.size() > known.name.size() || 2 * known_count_ >= table_size) {
            unlisted().symbol = symbol;
            return unlisted();
        }
        ++known_count_;
        name.copy(known.name.data(), name.size());
        known.unused_bytes = static_cast<std::uint32_t>(UINT64_MAX << name.size());
        known.symbol = symbol;
        known.size = static_cast<std::uint16_t>(name.size());
        return known;
    }

    detail::Symbols& symbols_;
    std::size_t known_count_ = 0;
    std::array<Type, table_size + 1> table_{};
};

}  // namespace ifcstep::io
