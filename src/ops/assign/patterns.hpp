#pragma once

#include <ifcstep/properties.hpp>

#include <cstddef>
#include <optional>
#include <vector>

#include "query/names/catalog.hpp"
#include "query/reader.hpp"

namespace ifcstep::ops {

/// One object's property, after which that of another object is made.
struct Pattern {
    Instance object;
    PropertyEntry entry;
};

/// The best pattern for each of a reader's columns: one with a value, and if possible in the project's unit.
class Patterns {
public:
    explicit Patterns(std::size_t columns) : best_(columns) {}

    void consider(std::size_t column, const query::Field& field);
    const std::optional<Pattern>& of(std::size_t column) const { return best_[column].pattern; }

private:
    struct Candidate {
        std::optional<Pattern> pattern;
        int rank = 0;
    };

    std::vector<Candidate> best_;
};

/// From any object of the model. Linear in the users of one set.
std::optional<Pattern> find_pattern(query::Catalog& names, const query::PropertyName& property);

}  // namespace ifcstep::ops
