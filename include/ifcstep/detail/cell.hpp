#pragma once

// Not part of the API. It is here so that walking a model's values compiles to inline code.

#include <ifcstep/detail/export.hpp>

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>

namespace ifcstep::detail {

class Store;

/// A cell is one value: its kind in the low bits, and above them where its text begins, counted
/// from the start of its record. For a list or a typed value it is where its block of cells begins.
inline constexpr unsigned tag_bits = 4;
inline constexpr std::uint64_t tag_mask = (1U << tag_bits) - 1;

/// A block: the offset of its text, the number of its members, then the members.
/// A typed value has one member, so its block leaves the number out.
inline constexpr std::size_t list_head_cells = 2;
inline constexpr std::size_t typed_head_cells = 1;

/// A record's cells: its type, the number of its attributes, the attributes, then the blocks.
inline constexpr std::size_t record_head_cells = 2;

/// A long list of numbers is packed, and has no cells for its members. In place of their number, its block has this
/// bit and half the address of a `PackedList`.
inline constexpr std::uint64_t packed_flag = std::uint64_t{1} << 63U;
struct PackedList {
    std::size_t size;
};
/// Makes up the cell that would be there. The list's members have the negative positions, as attributes do.
IFCSTEP_API std::uint64_t packed_cell(const std::byte* list, const char* text, std::ptrdiff_t position) noexcept;

/// One record's text and cells. All its cells have the narrowest width that fits: 2, 4 or 8 bytes.
/// Within a packed list, `blocks` is that list and the width is 0.
struct Cells {
    Store* store = nullptr;
    const char* text = nullptr;
    /// The first block. The record's attributes lie just before it, at negative positions.
    const std::byte* blocks = nullptr;
    std::size_t width = 0;

    /// Word by word. GCC copies a whole `const` handle through memory, and the processor stalls on each such copy.
    Cells copy() const noexcept { return {store, text, blocks, width}; }

    std::uint64_t operator[](std::ptrdiff_t position) const noexcept {
        if (width == sizeof(std::uint16_t)) [[likely]]
            return load<std::uint16_t>(position);
        if (width == 0) return packed_cell(blocks, text, position);
        return width == sizeof(std::uint32_t) ? load<std::uint32_t>(position) : load<std::uint64_t>(position);
    }

private:
    template <class Cell>
    Cell load(std::ptrdiff_t position) const noexcept {
        Cell cell;
        std::memcpy(&cell, blocks + position * static_cast<std::ptrdiff_t>(sizeof cell), sizeof cell);
        return cell;
    }
};

// What the inline accessors call. These take and give plain words, so that handles can stay in registers.

inline constexpr std::size_t no_slot = SIZE_MAX;
inline constexpr std::size_t every_position = SIZE_MAX;
inline constexpr std::size_t no_position = SIZE_MAX - 1;

struct RecordStart {
    const char* text;
    const std::byte* head;
};

/// A record in which the attribute at `position` is up to date. Throws unless the instance exists.
IFCSTEP_API RecordStart find_record(const Store* store, std::size_t slot, std::size_t position, std::size_t& width);
/// The first slot from `slot` on that holds an instance, if there is one below `limit`.
IFCSTEP_API std::size_t next_held_slot(const Store* store, std::size_t slot, std::size_t limit) noexcept;
/// `no_slot` for a dangling reference.
IFCSTEP_API std::size_t resolve_reference(const Store* store, const char* token);
IFCSTEP_API double decode_real(const char* token);
/// False beyond 64 bits.
IFCSTEP_API bool decode_integer(const char* token, std::int64_t& integer);
IFCSTEP_API std::string_view decode_string(const char* token, std::string& buffer);
IFCSTEP_API std::string_view decode_enumeration(const Store* store, const char* token);
IFCSTEP_API std::string decode_binary(const char* token);
IFCSTEP_API std::uint64_t decode_id(const char* token) noexcept;

/// The library's own way into its handles.
struct Access;

}  // namespace ifcstep::detail
