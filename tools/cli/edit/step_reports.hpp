#pragma once

// What the steps of `edit` did beyond what the changed records show. `write` adds members to an open JSON object.

#include <ifcstep/json_writer.hpp>
#include <ifcstep/reclass.hpp>
#include <ifcstep/remove.hpp>

#include <map>
#include <set>
#include <string>
#include <vector>

namespace ifcstep::cli {

/// What the removals did for the objects that stay. A later step may move one again, or remove it.
class KeptObjects {
public:
    void add(const RemoveReport& report);
    /// A few by name, and many by their number.
    std::string text() const;
    void write(JsonWriter& json) const;

private:
    std::map<Instance, Instance> parents_;
    std::set<Instance> restated_;
};

/// The objects whose entity has changed, step by step. Those that a later step removes are left out.
class ReclassedObjects {
public:
    void add(const ReclassReport& report);
    /// The copies of types.
    std::string text() const;
    void write(JsonWriter& json) const;

private:
    struct Entry {
        Reclassed reclassed;
        std::string_view entity;
    };

    std::vector<Entry> entries_;
};

}  // namespace ifcstep::cli
