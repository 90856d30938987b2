#include <ifcstep/extract.hpp>
#include <ifcstep/select.hpp>

#include <algorithm>

#include "document.hpp"

namespace ifcstep::python {
namespace {

std::shared_ptr<Document> extract_from(Document& document, nb::handle entities) {
    const std::vector<Instance> chosen = unwrap_all(document, entities);
    const LongRead reading{&document};
    Job job;
    const ExtractOptions options{.progress = job.progress()};
    return std::make_shared<Document>(job.run([&] { return extract(document.model(), chosen, options); }));
}

void rank_entities(const Entity& entity, std::vector<std::size_t>& ranks, std::size_t& last_rank) {
    if (ranks[entity.index()] != 0) return;
    ranks[entity.index()] = ++last_rank;
    std::vector<const Entity*> subtypes(entity.subtypes().begin(), entity.subtypes().end());
    std::ranges::sort(subtypes, {}, &Entity::keyword);
    for (const Entity* subtype : subtypes) rank_entities(*subtype, ranks, last_rank);
}

/// IfcOpenShell's order, on which `by_type(...)[0]` depends: an entity's own instances, then each subtype's by name.
/// Within each, the order is kept.
void order_by_entity(std::vector<Instance>& instances, const Entity& root) {
    std::vector<std::size_t> ranks(root.schema().entities().size());
    std::size_t last_rank = 0;
    rank_entities(root, ranks, last_rank);
    std::vector<std::vector<Instance>> groups(last_rank + 1);
    for (const Instance instance : instances) {
        const Entity* entity = instance.find_declaration();
        groups[entity != nullptr ? ranks[entity->index()] : 0].push_back(instance);
    }
    instances.clear();
    for (const auto& group : groups) instances.insert(instances.end(), group.begin(), group.end());
}

nb::tuple by_type(Document& document, std::string_view name, bool with_subtypes) {
    const Model& model = document.model();
    const Schema* schema = model.find_schema();
    if (schema != nullptr && schema->find_type(name) != nullptr) return nb::make_tuple();
    std::vector<Instance> instances = with_subtypes ? model.by_type(name) : model.by_exact_type(name);
    const Entity* entity = schema != nullptr ? schema->find_entity(name) : nullptr;
    if (!std::ranges::is_sorted(instances, {}, &Instance::id)) std::ranges::sort(instances, {}, &Instance::id);
    if (entity != nullptr && !entity->subtypes().empty()) order_by_entity(instances, *entity);
    return wrap_all(document, instances);
}

nb::dict type_counts(const Document& document) {
    const Schema* schema = document.model().find_schema();
    nb::dict counts;
    for (const TypeCount& each : document.model().type_counts()) {
        const Entity* entity = schema != nullptr ? schema->find_entity(each.type_name) : nullptr;
        counts[to_str(entity != nullptr ? entity->name() : each.type_name)] = each.count;
    }
    return counts;
}

/// In file order. It skips what is removed on the way, and does not visit what is created.
class Walk {
public:
    explicit Walk(Document& document) : document_(document.shared_from_this()), at_(document.model().begin()) {}

    nb::object next() {
        while (at_ != Model::end()) {
            if (const Instance instance = *at_++; instance.exists()) return wrap(*document_, instance);
        }
        throw nb::stop_iteration();
    }

private:
    std::shared_ptr<Document> document_;
    Model::iterator at_;
};

}  // namespace

void bind_model(nb::module_& module) {
    nb::class_<Walk>(module, "Walk").def("__iter__", [](nb::object self) { return self; }).def("__next__", &Walk::next);

    nb::class_<Document>(module, "Document", nb::is_weak_referenceable())
        .def_rw("memory", &Document::memory)
        .def("__len__", [](const Document& self) { return self.model().size(); })
        .def("__iter__", [](Document& self) { return Walk(self); })
        .def("schema_name", [](const Document& self) { return to_str(self.model().schema_name()); })
        .def(
            "schema", [](const Document& self) { return self.model().find_schema(); }, nb::rv_policy::reference)
        .def("file_name", [](const Document& self) { return to_str(self.model().file_name()); })
        .def("diagnostics", [](const Document& self) { return diagnostics_to_python(self.model().diagnostics()); })
        .def("diagnostic_counts",
             [](const Document& self) { return counts_to_python(self.model().diagnostic_counts()); })
        .def("by_id", [](Document& self, Id id) { return wrap(self, self.model().by_id(id)); })
        .def("find", [](Document& self, Id id) { return wrap(self, self.model().find(id)); })
        .def("by_guid", [](Document& self, std::string_view guid) { return wrap(self, self.model().by_guid(guid)); })
        .def("by_type", &by_type)
        .def("select", [](Document& self, std::string_view text) { return wrap_all(self, select(self.model(), text)); })
        .def("type_counts", &type_counts)
        .def("highest_id", [](const Document& self) { return self.model().max_id(); })
        .def("begin_transaction", &Document::begin_transaction)
        .def("commit", [](Document& self, std::size_t ticket) { return changes_to_python(self.commit(ticket)); })
        .def("rollback", &Document::rollback)
        .def("undo", [](Document& self) { return self.edit().undo(); })
        .def("redo", [](Document& self) { return self.edit().redo(); })
        .def("extract", &extract_from);

    module.def("new_document", [](std::string_view schema) { return std::make_shared<Document>(Model(schema)); });
}

}  // namespace ifcstep::python
