#pragma once

#include <ifcstep/model.hpp>

#include "store/records/store.hpp"

namespace ifcstep::detail {

struct Access {
    // Handles are not const, since an edit may come through any of them.
    static Instance instance(const Store& store, Slot slot) noexcept { return {const_cast<Store*>(&store), slot}; }
    static Header header(const Store& store) noexcept { return Header(const_cast<Store*>(&store)); }
    static Model model(std::unique_ptr<Store> store) noexcept { return Model(std::move(store)); }

    /// `count` attributes from `first` on.
    static List values(const Store& store, const Record& record, std::size_t first, std::size_t count) noexcept {
        return {record.cells(const_cast<Store*>(&store)), static_cast<std::ptrdiff_t>(first - record.size()), count};
    }
    static List values(const Store& store, const Record& record) noexcept {
        return values(store, record, 0, record.size());
    }

    static Store* store(Instance instance) noexcept { return instance.store_; }
    static Store& store(const Model& model) noexcept { return *model.store_; }
    static const Cells& cells(const Value& value) noexcept { return value.cells_; }

    /// Whether it is a long list that holds only numbers, at any depth.
    static bool is_packed(const List& list) noexcept { return list.cells_.width == 0; }

    /// Where a value's text begins, unless it is a list or typed.
    static const char* text(const Value& token) noexcept { return token.token(); }
    /// Where any value's text begins within its record.
    static std::size_t offset(const Value& value) noexcept {
        return value.is_list() || value.is_typed() ? value.cells_[value.payload()]
                                                   : static_cast<std::size_t>(value.payload());
    }
    /// The value inside one wrapper.
    static Value inside(const Value& typed) noexcept { return {typed.cells_, typed.cells_[typed.payload() + 1]}; }

    /// Empty unless the input was copied from a stored value.
    static std::string_view source_text(const Input& input) noexcept { return input.spelling_; }
    /// The source text of an input that was copied from `store`; else empty.
    static std::string_view spelling(const Input& input, const Store& store) noexcept {
        return input.origin_ == &store ? input.spelling_ : std::string_view();
    }
};

/// Throws for a handle to nothing and for a removed instance.
[[noreturn]] void fail_on_missing(Instance instance);

/// See `RecordTable::current_at`.
IFCSTEP_ALWAYS_INLINE inline Record record_of(Instance instance, std::size_t position = every_position) {
    const Store* store = Access::store(instance);
    Record record = store != nullptr ? store->records.current_at(instance.index(), position) : Record{};
    if (!record) [[unlikely]]
        fail_on_missing(instance);
    return record;
}

/// See `RecordTable::outline`.
inline Record outline_of(Instance instance) { return record_of(instance, no_position); }

/// `#12=IFCWALL`, for a message.
std::string describe(Instance instance);
/// Source text that is safe to print and cut to a few words.
std::string shortened(std::string_view text);

}  // namespace ifcstep::detail
