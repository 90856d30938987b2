#pragma once

#include <ifcstep/schema.hpp>
#include <ifcstep/value.hpp>

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

namespace ifcstep::repairing {

/// A list's text with `member(value)` in the place of each member; an empty text leaves it out. The rest keeps its
/// bytes.
std::string with_members(const Value& list, const std::function<std::string(const Value&)>& member);

/// Gathers the changes to an attribute that is a reference or a list of them. Each is O(1), however long the list.
class ReferenceList {
public:
    static bool suits(const Value& value) { return value.is_instance() || value.unwrapped().is_list(); }

    ReferenceList(const Value& value, const Attribute& attribute);

    std::size_t size() const noexcept { return size_; }
    /// The fewest members that it may have while it is set.
    std::size_t least_size() const noexcept { return least_size_; }
    /// How often it names this id, after the changes so far.
    std::size_t count(Id id) const;

    /// With the last member, the attribute becomes `$`, or `()` where the schema allows that.
    void drop(Id id);
    /// Keeps the first mention of each id.
    void drop_repeats();
    void redirect(Id from, Id to);
    /// Only to a list.
    void add(Id id);

    bool is_changed() const noexcept { return !outcomes_.empty() || !added_.empty() || drops_repeats_; }
    std::string_view old_text() const noexcept { return value_.raw(); }
    std::string new_text() const;

private:
    Value value_;
    std::size_t size_ = 1;
    std::size_t least_size_ = 1;
    std::unordered_map<Id, std::size_t> counts_;
    /// What stands in the place of an id; nothing if it is dropped.
    std::unordered_map<Id, std::optional<Id>> outcomes_;
    std::vector<Id> added_;
    bool drops_repeats_ = false;
};

}  // namespace ifcstep::repairing
