#pragma once

// The values of typed views that C++ has no type for.

#include <ifcstep/detail/export.hpp>
#include <ifcstep/detail/view_runtime.hpp>

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <iterator>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace ifcstep {

/// A LOGICAL: true, false or, by default, unknown.
class Logical {
public:
    constexpr Logical() = default;
    constexpr Logical(bool value) noexcept : known_(true), value_(value) {}

    constexpr bool is_unknown() const noexcept { return !known_; }
    /// True only for true.
    constexpr explicit operator bool() const noexcept { return value_; }

    friend constexpr bool operator==(Logical, Logical) = default;

private:
    bool known_ = false;
    bool value_ = false;
};

/// A BINARY: hex digits, the count of padding bits first.
struct Binary {
    std::string digits;

    friend bool operator==(const Binary&, const Binary&) = default;
};

/// An OPTIONAL aggregate on its way into a model: a vector that is written as `$` when it is empty.
template <class Member>
struct OptionalVector : std::vector<Member> {
    OptionalVector() = default;
    OptionalVector(std::nullopt_t) {}
    OptionalVector(std::initializer_list<Member> members) : std::vector<Member>(members) {}
    OptionalVector(std::vector<Member> members) : std::vector<Member>(std::move(members)) {}
};

namespace detail {

IFCSTEP_API void decode(const Place& place, const Value& value, Logical& out);
IFCSTEP_API void decode(const Place& place, const Value& value, Binary& out);

template <class Result>
Result decoded(const Place& place, const Value& value);

}  // namespace detail

/// The members of an aggregate attribute, as they were when you asked. Like a `Value` it is a cheap handle, and
/// its iterators stay valid without it. Each member is converted when it is read, and may throw an `Error` then.
template <class Member>
class Members {
public:
    class iterator {
    public:
        using iterator_category = std::forward_iterator_tag;
        using value_type = Member;
        using difference_type = std::ptrdiff_t;
        using reference = Member;
        using pointer = void;

        iterator() = default;

        Member operator*() const { return detail::decoded<Member>(place_, *at_); }
        iterator& operator++() noexcept {
            ++at_;
            return *this;
        }
        iterator operator++(int) noexcept { return {place_, at_++}; }
        friend bool operator==(const iterator& left, const iterator& right) noexcept { return left.at_ == right.at_; }

    private:
        friend class Members;

        iterator(const detail::Place& place, List::iterator at) noexcept : place_(place), at_(at) {}

        detail::Place place_;
        List::iterator at_;
    };

    /// An empty one, as for `move.PunchList().value_or(Members<std::string>())`.
    Members() = default;
    Members(const detail::Place& place, const Value& list) : place_(place), list_(detail::decode_list(place, list)) {}

    std::size_t size() const noexcept { return list_.size(); }
    bool empty() const noexcept { return list_.empty(); }
    /// O(1). Throws an `Error` past the end.
    Member operator[](std::size_t index) const { return detail::decoded<Member>(place_, list_[index]); }
    iterator begin() const noexcept { return {place_, list_.begin()}; }
    iterator end() const noexcept { return {place_, list_.end()}; }
    /// A copy to change and hand to a setter.
    std::vector<Member> to_vector() const { return {begin(), end()}; }

private:
    detail::Place place_;
    List list_;
};

}  // namespace ifcstep
