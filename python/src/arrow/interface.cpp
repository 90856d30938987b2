#include "arrow/interface.hpp"

#include <array>
#include <cerrno>
#include <new>
#include <utility>

namespace ifcstep::python {
namespace {

/// What one exported schema or array owns. A consumer may move a child out and keep it longer than its parent.
template <class Node>
struct Holding {
    std::shared_ptr<const Table> table;
    std::vector<const void*> buffers{};
    std::vector<Node> children{};
    std::vector<Node*> pointers{};

    explicit Holding(std::shared_ptr<const Table> shared) noexcept : table(std::move(shared)) {}
    Holding(const Holding&) = delete;
    Holding& operator=(const Holding&) = delete;
    ~Holding() {
        for (Node& child : children) {
            if (child.release != nullptr) child.release(&child);
        }
    }
};

template <class Owned, class Node>
void release_node(Node* node) noexcept {
    delete static_cast<Owned*>(node->private_data);
    node->release = nullptr;
}

template <class Node>
Node node_owning(std::unique_ptr<Holding<Node>> holding) {
    for (Node& child : holding->children) holding->pointers.push_back(&child);
    Node node{};
    node.n_children = std::ssize(holding->pointers);
    node.children = holding->pointers.data();
    node.release = release_node<Holding<Node>>;
    node.private_data = holding.release();
    return node;
}

ArrowSchema column_schema(const std::shared_ptr<const Table>& table, const Column& column) {
    constexpr std::array formats = {"U", "l", "g", "b"};
    constexpr std::int64_t nullable = 2;
    ArrowSchema schema = node_owning(std::make_unique<Holding<ArrowSchema>>(table));
    schema.format = formats[static_cast<std::size_t>(column.type())];
    schema.name = column.name().c_str();
    schema.flags = nullable;
    return schema;
}

ArrowArray array_owning(std::unique_ptr<Holding<ArrowArray>> holding, std::vector<const void*> buffers) {
    std::vector<const void*>& kept = holding->buffers = std::move(buffers);
    const std::int64_t length = holding->table->front().size();
    ArrowArray array = node_owning(std::move(holding));
    array.length = length;
    array.n_buffers = std::ssize(kept);
    array.buffers = kept.data();
    return array;
}

ArrowArray export_rows(const std::shared_ptr<const Table>& table) {
    auto holding = std::make_unique<Holding<ArrowArray>>(table);
    holding->children.reserve(table->size());
    for (const Column& column : *table) {
        holding->children.push_back(array_owning(std::make_unique<Holding<ArrowArray>>(table), column.buffers()));
        holding->children.back().null_count = column.null_count();
    }
    return array_owning(std::move(holding), {nullptr});
}

/// The table is the stream's one batch.
struct Batches {
    std::shared_ptr<const Table> table;
    bool is_drained = false;
};

template <class Node, Node (*make)(Batches&)>
int answer(ArrowArrayStream* stream, Node* out) noexcept {
    try {
        *out = make(*static_cast<Batches*>(stream->private_data));
        return 0;
    } catch (const std::bad_alloc&) {
        return ENOMEM;
    }
}

ArrowSchema schema_of_batches(Batches& batches) { return export_schema(batches.table); }

ArrowArray next_batch(Batches& batches) {
    return std::exchange(batches.is_drained, true) ? ArrowArray{} : export_rows(batches.table);
}

}  // namespace

ArrowSchema export_schema(const std::shared_ptr<const Table>& table) {
    auto holding = std::make_unique<Holding<ArrowSchema>>(table);
    holding->children.reserve(table->size());
    for (const Column& column : *table) holding->children.push_back(column_schema(table, column));
    ArrowSchema schema = node_owning(std::move(holding));
    schema.format = "+s";
    schema.name = "";
    return schema;
}

ArrowArrayStream export_stream(std::shared_ptr<const Table> table) {
    return {.get_schema = answer<ArrowSchema, schema_of_batches>,
            .get_next = answer<ArrowArray, next_batch>,
            .get_last_error = [](ArrowArrayStream*) { return "out of memory"; },
            .release = release_node<Batches>,
            .private_data = new Batches{std::move(table)}};
}

}  // namespace ifcstep::python
