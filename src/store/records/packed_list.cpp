#include "store/records/packed_list.hpp"

#include <new>

#include "store/records/record.hpp"

namespace ifcstep::detail {

const PackedNumbers& PackedNumbers::make(const char* list, text::NumberShape shape,
                                         std::span<const std::uint16_t> places, Arena& arena) {
    const std::size_t groups = (places.size() + group_size - 1) / group_size;
    auto* starts = static_cast<const char**>(arena.allocate(groups * sizeof(const char*), alignof(const char*)));
    for (std::size_t group = 0; group < groups; ++group)
        starts[group] = list = text::next_with_place(list, places[group * group_size]);

    PackedNumbers& packed = *new (arena.allocate(sizeof(PackedNumbers), alignof(PackedNumbers))) PackedNumbers();
    packed.size = shape.row_size != 0 ? places.size() / shape.row_size : places.size();
    packed.shape_ = shape;
    packed.places_ = places.data();
    packed.group_starts_ = starts;
    return packed;
}

// A row's block is said to lie at the index of its first number, shifted to leave room for the block's own cells.
std::uint64_t PackedNumbers::cell(const char* record, std::ptrdiff_t position) const noexcept {
    const auto offset_of = [record](const char* at) { return static_cast<std::size_t>(at - record); };
    const Kind kind = shape_.has_reals ? Kind::real : Kind::integer;
    if (position < 0) {
        const std::size_t member = size + static_cast<std::size_t>(position);
        if (shape_.row_size == 0) return make_cell(kind, offset_of(number(member)));
        return make_cell(Kind::list, member * shape_.row_size << row_bits);
    }
    const std::size_t first = static_cast<std::size_t>(position) >> row_bits;
    const std::size_t within = static_cast<std::size_t>(position) - (first << row_bits);
    if (within >= list_head_cells) return make_cell(kind, offset_of(number(first + within - list_head_cells)));
    return within == 0 ? offset_of(text::mark_before(number(first))) : shape_.row_size;
}

std::uint64_t packed_cell(const std::byte* list, const char* text, std::ptrdiff_t position) noexcept {
    return static_cast<const PackedNumbers*>(reinterpret_cast<const PackedList*>(list))->cell(text, position);
}

}  // namespace ifcstep::detail
