#pragma once

// A table through Apache Arrow's C data and C stream interfaces, whose specification lays these structs out.

#include <cstdint>
#include <memory>

#include "arrow/table.hpp"

namespace ifcstep::python {

struct ArrowSchema {
    const char* format;
    const char* name;
    const char* metadata;
    std::int64_t flags;
    std::int64_t n_children;
    ArrowSchema** children;
    ArrowSchema* dictionary;
    void (*release)(ArrowSchema*);
    void* private_data;
};

struct ArrowArray {
    std::int64_t length;
    std::int64_t null_count;
    std::int64_t offset;
    std::int64_t n_buffers;
    std::int64_t n_children;
    const void** buffers;
    ArrowArray** children;
    ArrowArray* dictionary;
    void (*release)(ArrowArray*);
    void* private_data;
};

struct ArrowArrayStream {
    int (*get_schema)(ArrowArrayStream*, ArrowSchema*);
    int (*get_next)(ArrowArrayStream*, ArrowArray*);
    const char* (*get_last_error)(ArrowArrayStream*);
    void (*release)(ArrowArrayStream*);
    void* private_data;
};

// Each shares the table until it is released, which any thread may do without the GIL. No cell is copied.
ArrowSchema export_schema(const std::shared_ptr<const Table>& table);
ArrowArrayStream export_stream(std::shared_ptr<const Table> table);

}  // namespace ifcstep::python
