#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "ops/diff_text/contents.hpp"

namespace ifcstep::describing {

/// Values and instances in a few words. What is nested is spelled out while it is short, and else gets a digest, so
/// each phrase costs little. Threads may share it, if the digests of the instances that they name are known.
class Phrases {
public:
    using Skips = std::function<bool(const Attribute&)>;

    Phrases(const Subjects& subjects, Contents& contents) : subjects_(subjects), contents_(contents) {}

    /// An attribute's value, or a member of it.
    std::string value(const Value& value, Instance holder, bool is_set = false) const;
    /// Its name if it is a subject, and else all its attributes, however long.
    std::string instance(Instance instance) const;
    /// `Name="A", Depth=3`, with what is attached to it. It is empty if nothing is left.
    std::string attributes(Instance instance, const Skips& skips = {}) const;

private:
    /// Each gives false as soon as `out` is longer than `limit`.
    bool try_value(std::string& out, const Value& value, bool is_set, std::size_t limit) const;
    bool try_list(std::string& out, const List& members, bool is_set, std::size_t limit) const;
    bool try_instance(std::string& out, Instance instance, std::size_t limit) const;

    void append_token(std::string& out, const Value& token) const;
    std::string brief(Instance instance) const;
    std::string summary(Instance instance) const;

    const Subjects& subjects_;
    Contents& contents_;
};

bool holds_set(Instance instance, std::size_t position);
/// Parted by commas; an empty one is left out.
void append_item(std::string& out, std::string_view item);

}  // namespace ifcstep::describing
