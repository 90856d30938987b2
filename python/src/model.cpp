#include <ifcstep/extract.hpp>
#include <ifcstep/read.hpp>
#include <ifcstep/select.hpp>
#include <ifcstep/validate.hpp>

#include <algorithm>

#include "values.hpp"

namespace ifcstep::python {
namespace {

void set_up_options(ReadOptions* options, bool recover, bool strict, unsigned threads, const Rules* rules,
                    const nb::bytes& file_name) {
    new (options) ReadOptions{.recover = recover,
                              .strict = strict,
                              .threads = threads,
                              .schema = rules != nullptr ? rules->schema() : nullptr,
                              .file_name = std::string(file_name.c_str(), file_name.size())};
}

template <class Read>
std::shared_ptr<Document> load(ReadOptions options, nb::object on_progress, const Read& read) {
    Job job(std::move(on_progress));
    options.progress = job.progress();
    return std::make_shared<Document>(job.run([&] { return read(options); }));
}

std::shared_ptr<Document> read_path(const std::filesystem::path& path, const ReadOptions& options,
                                    nb::object progress) {
    return load(options, std::move(progress), [&](const ReadOptions& all) { return read(path, all); });
}

std::shared_ptr<Document> read_bytes(const nb::bytes& content, const ReadOptions& options, nb::object progress) {
    const std::string_view text(content.c_str(), content.size());
    return load(options, std::move(progress), [&](const ReadOptions& all) { return parse(text, all); });
}

void write_path(Document& document, const std::filesystem::path& path, bool normalize, bool zip, nb::object progress) {
    const LongRead reading{&document};
    Job job(std::move(progress));
    job.run([&] { document.model().write(path, {normalize, zip, job.progress()}); });
}

nb::bytes write_bytes(Document& document, bool normalize, bool zip) {
    const LongRead reading{&document};
    Job job;
    const std::string text = job.run([&] { return document.model().to_string({normalize, zip, job.progress()}); });
    return nb::bytes(text.data(), text.size());
}

std::shared_ptr<Document> extract_from(Document& document, nb::handle entities) {
    const std::vector<Instance> chosen = unwrap_all(document, entities);
    const LongRead reading{&document};
    return std::make_shared<Document>(Job().run([&] { return extract(document.model(), chosen); }));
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

Id highest_id(const Document& document) {
    Id highest = 0;
    for (const Instance instance : document.model()) highest = std::max(highest, instance.id());
    return highest;
}

std::vector<Input> inputs_to_create(const Document& document, std::string_view name, const nb::tuple& values,
                                    const nb::dict& named) {
    const Schema* schema = document.model().find_schema();
    const Entity* entity = schema != nullptr ? schema->find_entity(name) : nullptr;
    const std::span<const Attribute> attributes =
        entity != nullptr ? entity->attributes() : std::span<const Attribute>();
    const Encoder encoder(document);
    std::vector<Input> inputs;
    for (const nb::handle value : values) {
        inputs.push_back(
            encoder.input(value, inputs.size() < attributes.size() ? &attributes[inputs.size()] : nullptr));
    }
    for (const auto [key, value] : named) {
        const Attribute& attribute = document.model().schema().entity(name).attribute(text_of(key));
        inputs.resize(std::max(inputs.size(), attribute.index() + 1));
        inputs[attribute.index()] = encoder.input(value, &attribute);
    }
    return inputs;
}

nb::object create(Document& document, std::string_view name, const nb::tuple& values, const nb::dict& named,
                  std::optional<Id> id, bool check) {
    const std::vector<Input> inputs = inputs_to_create(document, name, values, named);
    Model& model = document.edit();
    Transaction step = model.transaction();
    if (id) model.set_id_floor(*id);
    const Instance instance = model.create(name, inputs, check ? Check::partial : Check::syntax);
    if (id && instance.id() != *id) {
        throw Error(ErrorKind::refused,
                    "cannot create #" + std::to_string(*id) + ": a new id must be above all that the model has held");
    }
    step.commit();
    return wrap(document, instance);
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

void bind_document(nb::module_& module) {
    const auto any = nb::arg();
    const auto optional = nb::arg().none();
    nb::class_<ReadOptions>(module, "ReadOptions").def("__init__", &set_up_options, any, any, any, optional, any);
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
        .def("highest_id", &highest_id)
        .def("create", &create, any, any, any, optional, any)
        .def("begin_transaction", &Document::begin_transaction)
        .def("commit", [](Document& self, std::size_t ticket) { return changes_to_python(self.commit(ticket)); })
        .def("rollback", &Document::rollback)
        .def("undo", [](Document& self) { return self.edit().undo(); })
        .def("redo", [](Document& self) { return self.edit().redo(); })
        .def("extract", &extract_from)
        .def("write", &write_path, any, any, any, optional)
        .def("to_bytes", &write_bytes);

    module.def("new_document", [](std::string_view schema) { return std::make_shared<Document>(Model(schema)); });
    module.def("read", &read_path, any, any, optional);
    module.def("parse", &read_bytes, any, any, optional);
}

}  // namespace ifcstep::python
