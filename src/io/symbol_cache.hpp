#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "model/symbols.hpp"
#include "text/scan.hpp"

namespace ifcstep::io {

/// One thread's memory of the type names that it has met, so that it rarely needs the shared table and its lock.
class SymbolCache {
public:
    explicit SymbolCache(detail::Symbols& symbols) : symbols_(symbols) {}

    /// `name` is in upper case, and lies in padded text.
    detail::Symbol find(std::string_view name) {
        if (name.size() > longest_name) [[unlikely]]
            return symbols_.intern(name);
        for (std::size_t place = place_of(name);; place = (place + 1) % table_size) {
            Known& known = table_[place];
            if (known.size == name.size() && starts_alike(known.name.data(), name)) [[likely]]
                return known.symbol;
            if (known.size == 0) return learn(known, name);
        }
    }

private:
    static constexpr std::size_t longest_name = 3 * text::vector_bytes;
    static constexpr unsigned table_bits = 9;
    static constexpr std::size_t table_size = std::size_t{1} << table_bits;

    struct alignas(64) Known {
        std::array<char, longest_name> name;
        std::uint32_t size;
        detail::Symbol symbol;
    };

    static std::size_t place_of(std::string_view name) noexcept {
        constexpr std::uint64_t mixer = 0x9E3779B97F4A7C15;
        const auto middle = static_cast<std::uint32_t>(text::load_word(name.data() + name.size() / 4));
        if (name.size() < 8) [[unlikely]]
            return (text::load_word(name.data()) << (64 - 8 * name.size())) * mixer >> (64 - table_bits);
        return (text::load_word(name.data() + name.size() - 8) + (std::uint64_t{middle} << 3U)) * mixer >>
               (64 - table_bits);
    }

    static bool starts_alike(const char* known, std::string_view name) noexcept {
        std::uint64_t equal = 0;
        for (std::size_t at = 0; at < longest_name; at += text::vector_bytes) {
            equal |= std::uint64_t{text::Bytes(known + at).equal(text::Bytes(name.data() + at)).bits()} << at;
        }
        return static_cast<std::size_t>(__builtin_ctzll(~equal)) >= name.size();
    }

    [[gnu::noinline]] detail::Symbol learn(Known& free, std::string_view name) {
        const detail::Symbol symbol = symbols_.intern(name);
        if (2 * known_count_ >= table_size) return symbol;
        ++known_count_;
        name.copy(free.name.data(), name.size());
        free.size = static_cast<std::uint32_t>(name.size());
        free.symbol = symbol;
        return symbol;
    }

    detail::Symbols& symbols_;
    std::size_t known_count_ = 0;
    std::array<Known, table_size> table_{};
};

}  // namespace ifcstep::io
