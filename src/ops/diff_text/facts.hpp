#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "ops/diff_text/phrases.hpp"

namespace ifcstep::describing {

/// The lines of a subject: its attributes in their order, and then its links and its properties, each sorted.
/// Threads may share it.
class Facts {
public:
    Facts(const Subjects& subjects, const Phrases& phrases);

    void append_lines(std::string& out, const Subject& subject) const;

private:
    struct Lines {
        std::vector<std::string> attributes;
        std::vector<std::string> links;
        std::vector<std::string> properties;
    };

    /// `prefix` is empty for the subject itself.
    void add_instance(Instance instance, std::string_view prefix, Lines& lines) const;
    void add_attribute(Instance instance, std::size_t position, const std::string& label, Lines& lines) const;
    void add_relationship(Instance relationship, Instance subject, std::string_view prefix, Lines& lines) const;
    void add_sets(const Value& sets, Instance holder, Lines& lines) const;
    /// A set or a property, under the path of what holds it. `breadth` is the product of the sizes on that path.
    void add_property(Instance property, std::string_view parent, std::size_t breadth, Lines& lines) const;

    std::string whole(const Value& value, Instance holder) const;
    std::string place(Instance placement) const;

    const Subjects& subjects_;
    const Phrases& phrases_;
    /// By the indexes of a relationship and of one of its subjects: the member before that one, where order counts.
    std::multimap<std::pair<std::size_t, std::size_t>, std::string> predecessors_;
};

}  // namespace ifcstep::describing
