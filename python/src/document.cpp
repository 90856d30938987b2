#include "document.hpp"

#include <algorithm>

namespace ifcstep::python {

Model& Document::edit() {
    if (long_reads_ == 0) return model_;
    if (Job::is_within_one()) {
        throw Error(ErrorKind::refused, "a callback cannot edit a model that is being written or checked");
    }
    const auto stop_waiting = [](std::size_t* count) { --*count; };
    const std::unique_ptr<std::size_t, decltype(stop_waiting)> waiting(&++waiting_edits_);
    while (long_reads_ > 0) pause_briefly();
    return model_;
}

std::size_t Document::begin_transaction() {
    Transaction transaction = edit().transaction();
    transactions_.emplace(++last_ticket_, std::move(transaction));
    return last_ticket_;
}

Changes Document::commit(std::size_t ticket) {
    edit();
    auto open = transactions_.extract(ticket);
    if (open.empty()) throw Error(ErrorKind::refused, "the transaction has ended");
    Changes changes = open.mapped().changes();
    open.mapped().commit();
    return changes;
}

void Document::rollback(std::size_t ticket) {
    edit();
    transactions_.erase(ticket);
}

LongRead::LongRead(std::vector<Document*> documents) : documents_(std::move(documents)) {
    // Edits that wait go first, or a thread that saves in a loop would hold them up for ever.
    const auto is_awaited = [](const Document* document) { return document->waiting_edits_ > 0; };
    while (!Job::is_within_one() && std::ranges::any_of(documents_, is_awaited)) pause_briefly();
    for (Document* document : documents_) ++document->long_reads_;
}

LongRead::~LongRead() {
    for (Document* document : documents_) --document->long_reads_;
}

Document& Handle::document() const {
    if (!shared) throw Error(ErrorKind::wrong_type, "an entity is needed, not a typed value");
    return *shared;
}

const Handle* find_handle(nb::handle object) noexcept {
    return nb::isinstance<Handle>(object) && nb::inst_ready(object) ? nb::inst_ptr<Handle>(object) : nullptr;
}

nb::object wrap(Document& document, Instance instance) {
    static constinit PackageClass type("entity_instance");
    nb::object entity = nb::inst_alloc(type.get());
    new (nb::inst_ptr<Handle>(entity)) Handle{document.shared_from_this(), instance};
    nb::inst_mark_ready(entity);
    return entity;
}

nb::object wrap(Document& document, const std::optional<Instance>& instance) {
    return instance ? wrap(document, *instance) : nb::none();
}

nb::tuple wrap_all(Document& document, const std::vector<Instance>& instances) {
    return to_tuple(instances, [&](Instance instance) { return wrap(document, instance); });
}

Instance unwrap(const Document& document, nb::handle entity) {
    const Handle* handle = find_handle(entity);
    if (handle == nullptr) nb::raise_type_error("an entity is needed, not %s", nb::inst_name(entity).c_str());
    if (&handle->document() != &document) {
        throw Error(ErrorKind::refused, "#" + std::to_string(handle->instance.id()) + " belongs to another file");
    }
    return handle->instance;
}

std::vector<Instance> unwrap_all(const Document& document, nb::handle entities) {
    if (find_handle(entities) != nullptr) return {unwrap(document, entities)};
    std::vector<Instance> instances;
    for (const nb::handle entity : entities) instances.push_back(unwrap(document, entity));
    return instances;
}

nb::object changes_to_python(const Changes& changes) {
    const auto ids = [](const std::vector<Change>& list) {
        return to_tuple(list, [](const Change& change) { return change.id; });
    };
    return package_member("Changes")(ids(changes.created), ids(changes.changed), ids(changes.removed));
}

}  // namespace ifcstep::python
