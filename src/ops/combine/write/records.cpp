#include "ops/combine/write/records.hpp"

#include <boost/unordered/unordered_flat_set.hpp>

#include <algorithm>
#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "base/text/concat.hpp"
#include "base/text/numbers.hpp"
#include "io/write/rewrite.hpp"
#include "ops/combine/write/converted_numbers.hpp"
#include "part21/reference_list.hpp"

namespace ifcstep::combining {
namespace {

/// The ids of one attribute, put together from several inputs.
class Members {
public:
    /// Each is taken once. A list that holds all so far gives its order too.
    void add(const std::vector<Id>& list) {
        are_ascending_ = are_ascending_ && std::ranges::is_sorted(list);
        const auto is_new = [&](Id id) { return !seen_.contains(id); };
        if (std::ranges::none_of(list, is_new)) return;
        if (!ids_.empty() && list.size() > ids_.size()) {
            const IdSet own(list.begin(), list.end());
            if (std::ranges::all_of(ids_, [&](Id id) { return own.contains(id); })) {
                ids_.clear();
                seen_.clear();
            }
        }
        for (const Id id : list) {
            if (seen_.insert(id).second) ids_.push_back(id);
        }
    }

    /// Lists that were cut from one that ascends give that one again.
    const std::vector<Id>& finish(bool are_parts) {
        if (are_parts && are_ascending_) std::ranges::sort(ids_);
        return ids_;
    }

private:
    using IdSet = boost::unordered_flat_set<Id, detail::IdHash>;

    std::vector<Id> ids_;
    IdSet seen_;
    bool are_ascending_ = true;
};

std::string references_text(const std::vector<Id>& ids, bool is_list) {
    if (ids.empty()) return "$";
    return is_list ? part21::reference_list(ids) : text::concat('#', ids.front());
}

/// Writes the records of one input, on any number of threads.
class RecordEditor {
public:
    RecordEditor(const Combination& all, const Source& source, const Numbering& numbering, bool has_dropped)
        : all_(all), source_(source), numbering_(numbering), has_changed_targets_(!source.is_part || has_dropped) {
        item_ = source.model.schema().find_entity("IfcRepresentationItem");
        if (source.conversion.is_needed()) numbers_.emplace(source, numbering);
    }

    io::RecordRules rules() {
        io::RecordRules rules;
        rules.edit = [this](Instance instance, io::RecordEdit& record) { edit(instance, record); };
        rules.map_id = map_id_;
        return rules;
    }

    void report(Combination& all) {
        if (numbers_) numbers_->report(all);
    }

private:
    void edit(Instance instance, io::RecordEdit& record) {
        if (!source_.is_kept(instance)) return record.drop();
        if (numbers_) numbers_->convert(instance, record);
        const bool is_patched = source_.is_patched(instance);
        const bool checks_references = has_changed_targets_ && !is_plain_geometry(instance);
        if (!is_patched && !checks_references) return;
        const List values = instance.values();
        for (std::size_t position = 0; position < values.size(); ++position) {
            const Value value = values[position];
            if (const Patch* patch = is_patched ? source_.find_patch(instance, position) : nullptr) {
                apply(*patch, instance, position, record);
            } else if (checks_references && (value.is_instance() || value.is_list()) &&
                       ifc::any_target(value, [&](Instance target) { return !source_.is_kept(target); })) {
                shorten(instance, position, record);
            }
        }
    }

    /// Most records are, and these need all that they refer to and hold no set of resources.
    bool is_plain_geometry(Instance instance) const {
        return item_ != nullptr && instance.is_a(*item_) && !source_.ownership[instance].has_subject;
    }

    /// A layer does not list the second copy of a shape, for the first has a layer of its own.
    bool leaves(Instance holder, std::size_t position, Instance target) const {
        if (source_.is_dropped(target)) return true;
        const ifc::EntityRoles& roles = source_.ownership[holder];
        return !source_.is_part && source_.is_united(target) && !roles.is_relationship &&
               roles.at(position).is_subject && holder[position].is_list();
    }

    /// Nothing unless it holds only references.
    std::optional<std::vector<Id>> own_ids(Instance instance, std::size_t position) const {
        std::vector<Id> ids;
        bool has_other_values = false;
        ifc::for_each_member(instance[position], [&](const Value& member) {
            has_other_values = has_other_values || !member.is_instance();
            if (!member.is_instance()) return;
            const std::optional<Instance> target = member.if_instance();
            if (!target || !leaves(instance, position, *target))
                ids.push_back(map_id_ ? map_id_(member.as_id()) : member.as_id());
        });
        return has_other_values ? std::nullopt : std::optional(std::move(ids));
    }

    /// Without what is dropped, and in a set without what has become the same as another member.
    void shorten(Instance instance, std::size_t position, io::RecordEdit& record) const {
        const Value value = instance[position];
        if (value.is_instance()) {
            if (source_.is_dropped(value.as_instance())) record.set(position, "$");
            return;
        }
        std::optional<std::vector<Id>> ids = own_ids(instance, position);
        if (!ids) return;
        const Attribute* attribute = instance.attribute_at(position);
        if (attribute != nullptr && attribute->type().resolved().has_unique_members() && ids->size() > 1) {
            Members members;
            members.add(*ids);
            ids = members.finish(false);
        }
        if (ids->size() != value.as_list().size()) record.set(position, references_text(*ids, true));
    }

    void apply(const Patch& patch, Instance instance, std::size_t position, io::RecordEdit& record) const {
        if (!patch.text.empty()) return record.set(position, patch.text);
        const std::vector<Id> own = own_ids(instance, position).value_or(std::vector<Id>());
        const Attribute* attribute = instance.attribute_at(position);
        const bool is_list = attribute != nullptr && attribute->type().resolved().kind() == TypeKind::aggregate;
        if (!is_list && patch.keeps_own && !own.empty()) return;
        Members members;
        if (patch.keeps_own) members.add(own);
        bool are_parts = source_.is_part;
        std::vector<Id> ids;
        for (const std::vector<Ref>& list : patch.lists) {
            ids.clear();
            for (const Ref member : list) {
                if (all_.stand_in(member)) ids.push_back(numbering_.id_of(member));
            }
            are_parts = are_parts && (list.empty() || all_.sources[list.front().source].is_part);
            members.add(ids);
        }
        const std::vector<Id>& all_ids = members.finish(are_parts);
        if (all_ids != own || !source_.is_part) record.set(position, references_text(all_ids, is_list));
    }

    const Combination& all_;
    const Source& source_;
    const Numbering& numbering_;
    const io::IdMap map_id_ = numbering_.id_map(source_);
    bool has_changed_targets_;
    const Entity* item_ = nullptr;
    std::optional<ConvertedNumbers> numbers_;
};

}  // namespace

Model write_records(Combination& all, const Numbering& numbering, const Progress& progress) {
    std::deque<RecordEditor> editors;
    io::Rewrite plan;
    plan.progress = progress;
    for (const Source& source : all.sources) {
        const CombinedInput& counts = all.report.inputs[source.number];
        RecordEditor& editor = editors.emplace_back(all, source, numbering, counts.dropped > 0);
        if (source.number == 0) {
            plan.records = editor.rules();
        } else if (counts.added > 0) {
            plan.appended.push_back({&source.model, editor.rules()});
        }
    }
    Model result = io::rewrite(all.sources.front().model, plan);
    for (RecordEditor& editor : editors) editor.report(all);
    return result;
}

}  // namespace ifcstep::combining
