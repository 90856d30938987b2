#include <ifcstep/model.hpp>

#include <algorithm>

#include "base/bit_set.hpp"
#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "store/records/names.hpp"

namespace ifcstep {
namespace {

using detail::Access;
using detail::Store;
using detail::Symbol;

template <class Wanted>
std::vector<Symbol> symbols_where(const Store& store, const Wanted& wanted) {
    std::vector<Symbol> symbols;
    for (Symbol symbol = 0; symbol < store.counts().size(); ++symbol) {
        if (wanted(symbol)) symbols.push_back(symbol);
    }
    return symbols;
}

/// Calls `visit(slot)` in file order. Where they are many, marking them is quicker than sorting them.
template <class Visit>
void merge_slots(const Store& store, const std::vector<Symbol>& symbols, std::size_t total, const Visit& visit) {
    const auto for_each_slot = [&](const auto& take) {
        for (const Symbol symbol : symbols) store.types().for_each(symbol, take);
    };
    if (symbols.size() == 1) return for_each_slot(visit);
    if (total < store.records.limit() / 1024) {
        std::vector<detail::ShortSlot> slots;
        for_each_slot([&](detail::ShortSlot slot) { slots.push_back(slot); });
        std::ranges::sort(slots);
        return void(std::ranges::for_each(slots, visit));
    }
    BitSet marked(store.records.limit());
    for_each_slot([&](detail::Slot slot) { marked.insert(slot); });
    marked.for_each(visit);
}

std::vector<Instance> instances_of(const Store& store, const std::vector<Symbol>& symbols) {
    std::size_t total = 0;
    for (const Symbol symbol : symbols) total += store.counts()[symbol];
    std::vector<Instance> instances;
    if (total == 0) return instances;
    instances.reserve(total);
    merge_slots(store, symbols, total, [&](detail::Slot slot) {
        if (store.records.holds(slot)) instances.push_back(Access::instance(store, slot));
    });
    return instances;
}

const Entity* find_entity(const Store& store, std::string_view name) {
    return store.schema() != nullptr ? store.schema()->find_entity(name) : nullptr;
}

Diagnostic located(const Store& store, Diagnostic finding, Instance instance, const Value* value) {
    if (Access::store(instance) != &store) throw Error(ErrorKind::not_found, "the instance belongs to another model");
    finding.file = store.file_name;
    if (instance.index() < detail::RecordTable::first_header_slot) finding.id = instance.id();
    const detail::Revision* revision = store.records.find_revision(instance.index());
    const char* text = revision != nullptr ? revision->original.text : detail::record_of(instance).text;
    if (text == nullptr) return finding;
    if (value != nullptr && Access::cells(*value).text == text) text += Access::offset(*value);
    store.lines().place(finding, static_cast<std::size_t>(text - store.source.text.data()));
    return finding;
}

}  // namespace

std::size_t detail::next_held_slot(const Store* store, std::size_t slot, std::size_t limit) noexcept {
    while (slot < limit && !store->records.holds(slot)) ++slot;
    return slot;
}

Model::Model(std::unique_ptr<Store> store) noexcept : store_(std::move(store)) { store_->model = this; }

Model::Model(Model&& other) noexcept { *this = std::move(other); }

Model& Model::operator=(Model&& other) noexcept {
    store_ = std::move(other.store_);
    if (store_) store_->model = this;
    return *this;
}

Model::~Model() = default;

std::size_t Model::size() const noexcept { return store_->records.size(); }

std::size_t Model::index_limit() const noexcept { return store_->records.limit(); }

InstanceRange Model::range(std::size_t first, std::size_t limit) const noexcept {
    return InstanceRange({store_.get(), first, std::min(limit, index_limit())});
}

Header Model::header() const noexcept { return Access::header(*store_); }

const Schema& Model::schema() const {
    if (find_schema() == nullptr) detail::fail_without_schema(*store_);
    return *find_schema();
}

const Schema* Model::find_schema() const { return store_->schema(); }

std::string_view Model::schema_name() const noexcept { return store_->schema_choice.name; }

const std::string& Model::file_name() const noexcept { return store_->file_name; }

const std::vector<Diagnostic>& Model::diagnostics() const noexcept { return store_->diagnostics; }

const std::vector<DiagnosticCount>& Model::diagnostic_counts() const noexcept { return store_->diagnostic_counts; }

Diagnostic Model::locate(Diagnostic finding, Instance instance) const {
    return located(*store_, std::move(finding), instance, nullptr);
}

Diagnostic Model::locate(Diagnostic finding, Instance instance, const Value& value) const {
    return located(*store_, std::move(finding), instance, &value);
}

Instance Model::by_id(Id id) const {
    if (const std::optional<Instance> instance = find(id)) return *instance;
    throw Error(ErrorKind::not_found, text::concat("the model has no #", id));
}

Instance Model::by_guid(std::string_view global_id) const {
    if (const std::optional<Instance> instance = find(global_id)) return *instance;
    throw Error(ErrorKind::not_found, "the model has no instance with the GlobalId " + detail::shortened(global_id));
}

std::optional<Instance> Model::find(Id id) const {
    const std::optional<detail::Slot> slot = store_->find(id);
    return slot ? std::optional(Access::instance(*store_, *slot)) : std::nullopt;
}

std::optional<Instance> Model::find(std::string_view global_id) const {
    const std::optional<detail::Slot> slot = store_->guids().find(global_id);
    return slot ? std::optional(Access::instance(*store_, *slot)) : std::nullopt;
}

Id Model::max_id() const { return store_->highest_id().get(); }

std::vector<Instance> Model::by_type(std::string_view entity) const {
    if (const Entity* declared = find_entity(*store_, entity)) return by_type(*declared);
    const auto symbols =
        symbols_where(*store_, [&](Symbol symbol) { return is_named(store_->symbols[symbol], entity); });
    if (symbols.empty()) detail::fail_on_entity(*store_, entity);
    return instances_of(*store_, symbols);
}

std::vector<Instance> Model::by_type(const Entity& entity) const {
    if (&entity.schema() != find_schema()) return by_type(entity.name());
    const bool is_leaf = entity.subtypes().empty();
    return instances_of(*store_, symbols_where(*store_, [&](Symbol symbol) {
        const detail::Binding& binding = store_->binding(symbol);
        return is_leaf && !binding.is_complex ? binding.entity == &entity : binding.is_a(entity);
    }));
}

std::vector<Instance> Model::by_exact_type(std::string_view entity) const {
    const auto symbols = symbols_where(
        *store_, [&](Symbol symbol) { return text::equals_ignoring_case(store_->symbols[symbol].name, entity); });
    if (symbols.empty() && find_entity(*store_, entity) == nullptr) detail::fail_on_entity(*store_, entity);
    return instances_of(*store_, symbols);
}

std::vector<TypeCount> Model::type_counts() const {
    std::vector<TypeCount> by_symbol;
    for (Symbol symbol = 0; symbol < store_->counts().size(); ++symbol) {
        if (store_->counts()[symbol] != 0)
            by_symbol.push_back({store_->symbols[symbol].name, store_->counts()[symbol]});
    }
    std::sort(by_symbol.begin(), by_symbol.end(),
              [](const TypeCount& a, const TypeCount& b) { return a.type_name < b.type_name; });

    // Complex instances of one name differ in symbol if their parts differ in size.
    std::vector<TypeCount> by_name;
    for (const TypeCount& type : by_symbol) {
        if (by_name.empty() || by_name.back().type_name != type.type_name) by_name.push_back({type.type_name, 0});
        by_name.back().count += type.count;
    }
    return by_name;
}

}  // namespace ifcstep
