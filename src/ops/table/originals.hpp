#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "ops/table/table_header.hpp"
#include "query/reader.hpp"

namespace ifcstep::ops {

/// A value that an untouched cell may show. A table does not say which version of ifcstep wrote it.
struct Original {
    enum class Source {
        path,
        /// The same, but not converted, as version 0.1 wrote it.
        own_unit,
        /// Another property that the title fits. Version 0.1 matched a title anew in each row, and of two sets with
        /// one name it took the later in the file.
        namesake,
    };

    Source source = Source::path;
    Value value;
    std::string text;
    /// Whether the text differs from that in the property's own unit.
    bool is_converted = false;
    /// Such as a coordinate, which has no `value`.
    bool is_computed_number = false;
};

/// The likeliest first. `field` is what the reader has in this column.
std::vector<Original> originals_of(const TableHeader::Column& title, const query::Reader& reader, std::size_t column,
                                   const query::Field& field);

}  // namespace ifcstep::ops
