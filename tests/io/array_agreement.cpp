#include "io/array_agreement.hpp"

#include <ifcstep/arrays.hpp>
#include <ifcstep/error.hpp>

#include <algorithm>
#include <bit>
#include <vector>

namespace ifcstep::test {
namespace {

/// A list taken apart member by member.
struct Flattened {
    explicit Flattened(const List& rows) : shape{rows.size()} {
        if (const std::optional<List> first = rows[0].if_list()) shape.columns = first->size();
        for (const Value row : rows) {
            const std::optional<List> columns = shape.columns ? row.if_list() : std::nullopt;
            is_ragged |= shape.columns && (!columns || columns->size() != shape.columns);
            if (columns) {
                members.insert(members.end(), columns->begin(), columns->end());
            } else {
                members.push_back(row);
            }
        }
    }

    ArrayShape shape;
    bool is_ragged = false;
    std::vector<Value> members;
};

/// `convert` gives nothing for a member that the type cannot hold.
template <class Number, class Convert>
bool agrees_as(const Value& list, const Flattened& flat, const Convert& convert) {
    std::vector<Number> found(flat.members.size());
    try {
        if (read_array(list, found) != flat.shape || flat.is_ragged) return false;
    } catch (const Error&) {
        return flat.is_ragged || std::ranges::any_of(flat.members, [&](const Value& each) { return !convert(each); });
    }
    return std::ranges::equal(flat.members, found, [&](const Value& member, Number number) {
        const auto wanted = convert(member);
        return wanted && std::bit_cast<std::uint64_t>(*wanted) == std::bit_cast<std::uint64_t>(number);
    });
}

}  // namespace

bool arrays_agree(const Value& value) {
    if (value.if_list().value_or(List()).empty()) return true;
    Value first = value;
    while (!first.if_list().value_or(List()).empty()) first = first.as_list()[0];
    if (!first.if_real()) return true;

    const Flattened flat(value.as_list());
    return agrees_as<double>(value, flat, [](const Value& member) { return member.if_real(); }) &&
           (!first.unwrapped().is_integer() ||
            agrees_as<std::int64_t>(value, flat, [](const Value& member) { return member.if_integer(); }));
}

}  // namespace ifcstep::test
