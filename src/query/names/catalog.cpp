#include "query/names/catalog.hpp"

#include <algorithm>
#include <functional>
#include <optional>
#include <utility>

#include "base/in_order.hpp"
#include "base/os/threads.hpp"
#include "base/text/words.hpp"
#include "ifc/properties/list.hpp"
#include "store/records/access.hpp"

namespace ifcstep::query {

void Catalog::Facts::add(const Facts& later) {
    has_value |= later.has_value;
    has_list |= later.has_list;
    has_bounds |= later.has_bounds;
    has_columns |= later.has_columns;
    has_members |= later.has_members;
    copies = std::max(copies, later.copies);
    if (example_has_value || (example_set != Instance() && !later.example_has_value)) return;
    example_set = later.example_set;
    example_has_value = later.example_has_value;
}

/// The names that one thread has found in a run of objects or of sets.
class Catalog::Survey {
public:
    void add_object(Instance object) {
        std::vector<ifc::Definition> sets = ifc::definitions_of(object);
        ++objects_;
        if (!std::ranges::all_of(sets, [&](const ifc::Definition& set) { return add_new_members(set); }))
            add_listed(std::move(sets), true);
    }
    void add_set(Instance set) {
        if (set.exists()) add_listed({{set}}, false);
    }

    void add_to(NameTree<Data>& tree) const {
        std::vector<Node*> nodes(names_.size());
        for (std::size_t name = 0; name < names_.size(); ++name) {
            const std::size_t scope = names_.scope(name);
            // A set comes with its first member.
            if (scope == ifc::NameNumbers::none) continue;
            if (nodes[scope] == nullptr) nodes[scope] = &tree.add(tree.root(), names_.text(scope));
            nodes[name] = &tree.add(*nodes[scope], names_.text(name));
            nodes[name]->add(by_name_[name].facts);
        }
    }

private:
    struct Found {
        Facts facts;
        /// The number of the last object that had the name.
        std::size_t last_object = 0;
    };

    /// A property that was seen in a set of some name.
    struct Seen {
        Id id = 0;
        std::size_t set_name = ifc::NameNumbers::none;
        std::size_t name = 0;
    };

    /// Many exporters share one property among thousands of sets, and it tells nothing new there. False at a complex
    /// property and at a name that the object has twice, for which only the whole list will do.
    bool add_new_members(const ifc::Definition& set) {
        constexpr std::size_t most_seen = 4096;
        // The first object has seen nothing, and may be the only one.
        seen_.resize(objects_ > 1 ? most_seen : 1);
        const auto place_of = [&](Id id) -> Seen& { return seen_[id & (seen_.size() - 1)]; };
        const std::size_t set_name = number_of(ifc::name_of_set(set.instance), ifc::NameNumbers::none);
        bool has_namesakes = false;
        const auto meet = [&](std::size_t name) {
            has_namesakes |= std::exchange(by_name_[name].last_object, objects_) == objects_;
        };
        const auto is_seen = [&](Id id) {
            const Seen& seen = place_of(id);
            if (seen.id != id || seen.set_name != set_name) return false;
            meet(seen.name);
            return true;
        };
        const Instance holder = ifc::set_of(set.instance);
        for (ifc::PropertyWalk walk(set, std::cref(is_seen)); walk.next_skipping_members();) {
            if (walk.kind() == PropertyKind::complex) return false;
            const std::size_t name = number_of(walk.name(), set_name);
            by_name_[name].facts.add(facts_of(walk.kind(), walk.value(), holder, 1));
            meet(name);
            const Id id = walk.instance().id();
            if (walk.kind() != PropertyKind::attribute) place_of(id) = {id, set_name, name};
        }
        return !has_namesakes;
    }

    void add_listed(std::vector<ifc::Definition> sets, bool counts_copies) {
        list_.load(std::move(sets));
        const ifc::NameNumbers& listed = list_.names();
        for (std::size_t name = by_listed_name_.size(); name < listed.size(); ++name) {
            const std::size_t scope = listed.scope(name);
            by_listed_name_.push_back(
                number_of(listed.text(name), scope == ifc::NameNumbers::none ? scope : by_listed_name_[scope]));
        }
        for (const ifc::ListedProperty& property : list_.properties()) {
            const bool is_counted = counts_copies && property.status != PropertyStatus::overridden;
            const std::size_t copies = is_counted ? std::max<std::size_t>(property.ordinal, 1) : 0;
            by_name_[by_listed_name_[property.name]].facts.add(
                facts_of(property.kind, property.value, property.set->instance, copies));
        }
    }

    std::size_t number_of(std::string_view name, std::size_t scope) {
        const std::size_t number = names_.number_of(name, scope);
        if (number == by_name_.size()) by_name_.emplace_back();
        return number;
    }

    static Facts facts_of(PropertyKind kind, const Value& value, Instance set, std::size_t copies) {
        return {.has_value = kind != PropertyKind::table && kind != PropertyKind::complex,
                .has_list = kind == PropertyKind::table || value.unwrapped().is_list(),
                .has_bounds = kind == PropertyKind::bounded,
                .has_columns = kind == PropertyKind::table,
                .has_members = kind == PropertyKind::complex,
                .copies = copies,
                .example_set = set,
                .example_has_value = !value.is_null()};
    }

    ifc::NameNumbers names_;
    std::vector<Found> by_name_;
    std::size_t objects_ = 0;
    /// By the low bits of the id.
    std::vector<Seen> seen_;
    ifc::PropertyList list_;
    /// For each of the list's names, its number in `names_`.
    std::vector<std::size_t> by_listed_name_;
};

void Catalog::read(std::span<const Instance> holders, void (Survey::*add_holder)(Instance)) {
    if (holders.empty()) return;
    // Each run finds most names anew, so there are only as many as keep the threads busy.
    constexpr std::size_t shortest_run = 64;
    constexpr std::size_t runs_for_each_thread = 4;
    const unsigned threads = os::thread_count(detail::Access::store(holders.front().model()).threads);
    const std::size_t runs = std::clamp<std::size_t>(holders.size() / shortest_run, 1, runs_for_each_thread * threads);
    io::make_in_order<Survey>(
        runs, threads,
        [&](std::size_t run, Survey& survey, unsigned /*worker*/) {
            survey = Survey();
            for (std::size_t next = holders.size() * run / runs; next < holders.size() * (run + 1) / runs; ++next) {
                (survey.*add_holder)(holders[next]);
            }
        },
        [&](std::size_t /*run*/, const Survey& survey) { survey.add_to(tree_); });
}

void Catalog::read_objects() { read(std::exchange(unread_objects_, {}), &Survey::add_object); }

const std::vector<Catalog::Node*>& Catalog::children(Node& node) {
    if (const Model* model = std::exchange(unlisted_, nullptr)) {
        for (const Instance set : ifc::all_definitions(*model)) {
            tree_.add(root(), ifc::name_of_set(set)).unread.push_back(set);
        }
    }
    read_objects();
    read(std::exchange(node.unread, {}), &Survey::add_set);
    return node.children;
}

std::vector<Catalog::Node*> Catalog::children_like(Node& node, std::string_view name) {
    const std::vector<Node*>& all = children(node);
    for (std::size_t position = node.by_loose_name.size(); position < all.size(); ++position) {
        node.by_loose_name.emplace(text::loose_name(all[position]->name), position);
    }
    std::vector<Node*> alike;
    const auto [first, last] = node.by_loose_name.equal_range(text::loose_name(name));
    for (auto each = first; each != last; ++each) alike.push_back(all[each->second]);
    std::ranges::sort(alike, {}, &Node::name);
    return alike;
}

Catalog::Node* Catalog::find(std::span<const std::string> names) {
    Node* node = &root();
    for (const std::string& name : names) {
        children(*node);
        node = node->find(name);
        if (node == nullptr) break;
    }
    return node;
}

}  // namespace ifcstep::query
