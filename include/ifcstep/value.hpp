#pragma once

#include <ifcstep/detail/cell.hpp>
#include <ifcstep/detail/export.hpp>
#include <ifcstep/id.hpp>
#include <ifcstep/kind.hpp>

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <optional>
#include <string>
#include <string_view>

#if defined(__GNUC__) || defined(__clang__)
#define IFCSTEP_DETAIL_INLINE [[gnu::always_inline]]
#else
#define IFCSTEP_DETAIL_INLINE
#endif

namespace ifcstep {

class Instance;
class List;
struct Typed;

/// "integer", "list" and so on.
IFCSTEP_API std::string_view to_string(Kind kind) noexcept;

/// One value, as it was when you asked for it. It is a cheap handle that stays valid while its model
/// lives, whatever is edited. Numbers and strings are converted on each call, in time linear in their text.
///
/// `is_X` tells what stands in the file. `as_X` converts or throws an `Error`, and `if_X` converts or
/// gives nothing. Both look through a type's wrapper, so `as_real` reads `IFCREAL(1.)`.
class IFCSTEP_API Value {
public:
    /// A `$` that belongs to no model.
    Value() = default;

    Kind kind() const noexcept { return static_cast<Kind>(cell_ & detail::tag_mask); }
    /// The source text, without a copy.
    std::string_view raw() const noexcept;

    bool is_null() const noexcept { return kind() == Kind::null; }
    bool is_derived() const noexcept { return kind() == Kind::derived; }
    bool is_integer() const noexcept { return kind() == Kind::integer; }
    bool is_real() const noexcept { return kind() == Kind::real; }
    bool is_string() const noexcept { return kind() == Kind::string; }
    /// `.T.` or `.F.`; `.U.` is only an enumeration.
    bool is_boolean() const;
    bool is_enumeration() const noexcept { return kind() == Kind::enumeration; }
    bool is_binary() const noexcept { return kind() == Kind::binary; }
    bool is_instance() const noexcept { return kind() == Kind::instance; }
    bool is_list() const noexcept { return kind() == Kind::list; }
    bool is_typed() const noexcept { return kind() == Kind::typed; }

    /// Fails for an integer beyond 64 bits; `raw` and `as_real` still read it.
    std::int64_t as_integer() const;
    /// Correctly rounded. It converts an integer too.
    double as_real() const;
    /// In UTF-8, with every escape decoded.
    std::string as_string() const;
    /// The same without a copy where the text holds no escape; otherwise it is decoded into `buffer`.
    std::string_view as_string(std::string& buffer) const;
    bool as_boolean() const;
    /// In upper case, without the points.
    std::string_view as_enumeration() const;
    /// The hex digits, the leading count of padding bits included.
    std::string as_binary() const;
    /// The id that a reference names, whether or not the model has it.
    Id as_id() const;
    /// O(1) once the model has indexed its ids. Fails for a dangling reference.
    Instance as_instance() const;
    List as_list() const;
    /// The outermost wrapper.
    Typed as_typed() const;

    std::optional<std::int64_t> if_integer() const;
    std::optional<double> if_real() const;
    std::optional<std::string> if_string() const;
    std::optional<bool> if_boolean() const;
    std::optional<std::string_view> if_enumeration() const;
    std::optional<std::string> if_binary() const;
    std::optional<Id> if_id() const;
    std::optional<Instance> if_instance() const;
    std::optional<List> if_list() const;
    std::optional<Typed> if_typed() const;

    /// The value inside all wrappers.
    Value unwrapped() const noexcept;

    /// Whether two values mean the same, however they are spelled. References are compared by id,
    /// an integer differs from a real, and NaN equals NaN.
    friend IFCSTEP_API bool operator==(const Value& left, const Value& right);

private:
    friend class List;
    friend struct detail::Access;

    Value(const detail::Cells& cells, std::uint64_t cell) noexcept : cells_(cells.copy()), cell_(cell) {}

    std::ptrdiff_t payload() const noexcept { return static_cast<std::ptrdiff_t>(cell_ >> detail::tag_bits); }
    const char* token() const noexcept { return cells_.text + payload(); }
    /// The text of the value inside all wrappers, which must be of this kind.
    const char* token_of(Kind kind, std::string_view in_words) const {
        Value inner = unwrapped();
        if (inner.kind() != kind) fail(in_words);
        return inner.token();
    }
    /// Word by word: to pass the whole handle, even on this rare path, a compiler would keep it in memory.
    [[noreturn]] IFCSTEP_DETAIL_INLINE void fail(std::string_view wanted) const {
        fail(cells_.store, cells_.text, cells_.blocks, cells_.width, cell_, wanted);
    }
    [[noreturn]] static void fail(detail::Store* store, const char* text, const std::byte* blocks, std::size_t width,
                                  std::uint64_t cell, std::string_view wanted);

    detail::Cells cells_;
    std::uint64_t cell_ = 0;
};

/// A value as people type it, without quotes, escapes or its type's name. `$` gives an empty text. Linear in the value.
IFCSTEP_API std::string to_plain_text(const Value& value);

/// `IFCLABEL('text')`.
struct Typed {
    std::string_view type_name;  ///< In upper case.
    Value value;
};

/// The members of a list, or the attributes of an instance. Each call is O(1).
class List {
public:
    class iterator;

    List() = default;

    std::size_t size() const noexcept { return size_; }
    bool empty() const noexcept { return size_ == 0; }
    /// Throws an `Error` past the end.
    Value operator[](std::size_t index) const {
        if (index >= size_) fail(index, size_);
        return at(first_ + static_cast<std::ptrdiff_t>(index));
    }
    iterator begin() const noexcept;
    iterator end() const noexcept;

private:
    friend class Instance;
    friend class Value;
    friend struct detail::Access;

    List(const detail::Cells& cells, std::ptrdiff_t first, std::size_t size) noexcept
        : cells_(cells.copy()), first_(first), size_(size) {}

    Value at(std::ptrdiff_t position) const noexcept { return {cells_, cells_[position]}; }
    [[noreturn]] IFCSTEP_API static void fail(std::size_t index, std::size_t size);

    detail::Cells cells_;
    std::ptrdiff_t first_ = 0;
    std::size_t size_ = 0;
};

/// It stays valid without the `List` that gave it.
class List::iterator {
public:
    using iterator_category = std::forward_iterator_tag;
    using value_type = Value;
    using difference_type = std::ptrdiff_t;
    using reference = Value;
    using pointer = void;

    iterator() = default;

    Value operator*() const noexcept { return {cells_, cells_[position_]}; }
    iterator& operator++() noexcept {
        ++position_;
        return *this;
    }
    iterator operator++(int) noexcept { return {cells_, position_++}; }
    friend bool operator==(const iterator& left, const iterator& right) noexcept {
        return left.position_ == right.position_;
    }

private:
    friend class List;

    iterator(const detail::Cells& cells, std::ptrdiff_t position) noexcept
        : cells_(cells.copy()), position_(position) {}

    detail::Cells cells_;
    std::ptrdiff_t position_ = 0;
};

inline List::iterator List::begin() const noexcept { return {cells_, first_}; }

inline List::iterator List::end() const noexcept { return {cells_, first_ + static_cast<std::ptrdiff_t>(size_)}; }

inline Value Value::unwrapped() const noexcept {
    Value inner(cells_, cell_);
    while (inner.is_typed()) inner.cell_ = cells_[inner.payload() + 1];
    return inner;
}

inline double Value::as_real() const {
    Value inner = unwrapped();
    if (!inner.is_real() && !inner.is_integer()) fail("a number");
    return detail::decode_real(inner.token());
}

inline std::optional<double> Value::if_real() const {
    Value inner = unwrapped();
    if (!inner.is_real() && !inner.is_integer()) return std::nullopt;
    return detail::decode_real(inner.token());
}

inline std::optional<std::int64_t> Value::if_integer() const {
    Value inner = unwrapped();
    std::int64_t integer = 0;
    if (!inner.is_integer() || !detail::decode_integer(inner.token(), integer)) return std::nullopt;
    return integer;
}

inline std::string_view Value::as_string(std::string& buffer) const {
    return detail::decode_string(token_of(Kind::string, "a string"), buffer);
}

inline std::string_view Value::as_enumeration() const {
    return detail::decode_enumeration(cells_.store, token_of(Kind::enumeration, "an enumeration item"));
}

inline std::string Value::as_binary() const { return detail::decode_binary(token_of(Kind::binary, "a binary")); }

inline Id Value::as_id() const { return detail::decode_id(token_of(Kind::instance, "a reference")); }

inline List Value::as_list() const {
    Value inner = unwrapped();
    if (!inner.is_list()) fail("a list");
    const std::ptrdiff_t block = inner.payload();
    const std::uint64_t size = cells_[block + 1];
    if (size >= detail::packed_flag) [[unlikely]] {
        // NOLINTNEXTLINE(performance-no-int-to-ptr)
        const auto* packed = reinterpret_cast<const detail::PackedList*>(static_cast<std::uintptr_t>(size << 1U));
        return {{cells_.store, cells_.text, reinterpret_cast<const std::byte*>(packed), 0},
                -static_cast<std::ptrdiff_t>(packed->size),
                packed->size};
    }
    return {cells_, block + static_cast<std::ptrdiff_t>(detail::list_head_cells), static_cast<std::size_t>(size)};
}

inline std::optional<List> Value::if_list() const {
    return unwrapped().is_list() ? std::optional(as_list()) : std::nullopt;
}

}  // namespace ifcstep

#undef IFCSTEP_DETAIL_INLINE
