#pragma once

#include <ifcstep/value.hpp>

#include <cstddef>
#include <cstdint>

namespace ifcstep::detail {

/// An instance's place in its model, counted in file order. It is `Instance::index()`.
using Slot = std::size_t;
/// A type name's number within one model.
using Symbol = std::uint32_t;

constexpr std::uint64_t make_cell(Kind kind, std::size_t payload) noexcept {
    return std::uint64_t{payload} << tag_bits | static_cast<unsigned>(kind);
}

/// One state of an instance or of a header record. Neither its text nor its cells ever change.
struct Record {
    const char* text = nullptr;
    const std::byte* head = nullptr;
    Id id = 0;
    std::size_t width = 0;

    /// False before the instance is created and after it is removed.
    explicit operator bool() const noexcept { return text != nullptr; }

    Symbol symbol() const noexcept { return static_cast<Symbol>(Cells{nullptr, text, head, width}[0]); }
    std::size_t size() const noexcept { return Cells{nullptr, text, head, width}[1]; }
    Cells cells(Store* store) const noexcept {
        return {store, text, head + (record_head_cells + size()) * width, width};
    }
};

}  // namespace ifcstep::detail
