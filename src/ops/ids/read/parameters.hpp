#pragma once

#include <optional>
#include <string_view>

#include "ops/ids/constraint.hpp"
#include "ops/ids/pattern/pattern.hpp"
#include "ops/ids/read/messages.hpp"

namespace ifcstep::ids {

/// Reads the parameters of facets: elements that hold a simple value or a restriction.
class ParameterReader {
public:
    explicit ParameterReader(Messages& messages) : messages_(messages) {}

    Constraint read(const formats::XmlElement& parameter);
    Constraint needed(const formats::XmlElement& facet, std::string_view name);
    std::optional<Constraint> optional(const formats::XmlElement& facet, std::string_view name);

private:
    void add_restriction(const formats::XmlElement& restriction, Constraint& constraint);
    Pattern read_pattern(const formats::XmlElement& element, const std::string& pattern);
    Bound read_bound(const formats::XmlElement& element, std::string_view limit) const;
    void add_length(const formats::XmlElement& element, std::string_view count, Constraint& constraint) const;

    Messages& messages_;
    PatternCompiler patterns_;
};

}  // namespace ifcstep::ids
