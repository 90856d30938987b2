#include "ops/repair/plan.hpp"

#include <algorithm>
#include <iterator>

#include "base/text/concat.hpp"
#include "base/text/shorten.hpp"
#include "ifc/editing.hpp"
#include "ifc/report_entries.hpp"
#include "io/write/rewrite.hpp"
#include "part21/links.hpp"

namespace ifcstep::repairing {
namespace {

const char* end_of(std::string_view text) noexcept { return text.data() + text.size(); }

void move_entries(std::vector<ReportEntry>& from, std::vector<ReportEntry>& to) {
    if (to.empty()) return to.swap(from);
    to.insert(to.end(), std::make_move_iterator(from.begin()), std::make_move_iterator(from.end()));
}

}  // namespace

const detail::Domains& Plan::domains() { return domains_ ? *domains_ : domains_.emplace(model_.schema()); }

const ifc::RepresentationTypes& Plan::representation_types() {
    return representation_types_ ? *representation_types_ : representation_types_.emplace(model_.schema());
}

bool Plan::is_anchored(Instance instance) {
    if (!anchored_) {
        anchored_.emplace();
        for (const std::string_view anchor : detail::Access::store(model_).source.layout.anchors) {
            for (const part21::Link::Part& part : part21::parse_link(anchor).parts)
                anchored_->insert(part.numbers.begin(), part.numbers.end());
        }
    }
    return anchored_->contains(instance.id());
}

std::optional<Instance> Plan::only_owner_history() {
    if (!owner_histories_) owner_histories_ = ifc::all_of_entity(model_, "IfcOwnerHistory");
    return owner_histories_->size() == 1 ? std::optional(owner_histories_->front()) : std::nullopt;
}

void Plan::learn_from(const std::vector<Finding>& findings) {
    if (purpose_ == Purpose::repair) changes_.reserve(findings.size());
    for (const Finding& finding : findings) {
        const std::string_view rule = finding.rule;
        if (!finding.instance || rule == "inverse-cardinality" || rule == "IfcShapeModel.WR11") continue;
        unsigned traits = faulty;
        if (rule == "attribute-count" || rule == "unknown-entity" || rule == "complex-instance") traits |= misaligned;
        if (rule == "wrong-type" || rule == "select" || rule == "enumeration") traits |= wrong_kind;
        mark(*finding.instance, traits);
    }
}

void Plan::mark(Instance instance, unsigned traits) {
    if (ifc::is_header_record(instance)) return;
    if (traits_[instance] == 0) concerned_ids_.push_back(instance.id());
    traits_.set(instance, static_cast<std::uint8_t>(traits_[instance] | traits));
}

bool Plan::is_free(std::string_view text) const {
    // Changes mostly come in file order.
    if (replacements_.empty() || end_of(replacements_.rbegin()->second.old_text) <= text.data()) return true;
    const auto after = replacements_.lower_bound(end_of(text));
    return after == replacements_.begin() || end_of(std::prev(after)->second.old_text) <= text.data();
}

bool Plan::replace(std::string_view text, std::string replacement) {
    if (!is_free(text)) return false;
    const std::size_t before = replacements_.size();
    replacements_.emplace_hint(replacements_.end(), text.data(), io::Splice::replacing(text, std::move(replacement)));
    // An omitted value has no text, so it may begin where another change does.
    return replacements_.size() > before;
}

void Plan::insert_line(const char* at, std::string line) {
    others_.push_back(io::Splice::inserting(at, io::Splice::instances, std::move(line)));
}

void Plan::remove(Instance instance) {
    mark(instance, removed);
    others_.push_back(io::Splice::replacing(instance.raw(), {}));
}

bool Plan::can_add_instances() {
    constexpr Id most_instances = Id{1} << 32U;
    // To find ids that nothing names is slow, and a prediction needs none.
    if (!next_id_ && purpose_ == Purpose::prediction && model_.max_id() < most_instances) next_id_ = most_instances;
    try {
        if (!next_id_) next_id_ = io::first_free_id(model_, most_instances);
        return true;
    } catch (const Error&) {
        return false;
    }
}

Id Plan::add_instance(std::string_view rest) {
    insert_line(detail::Access::store(model_).source.layout.data_end, text::concat('#', *next_id_, rest));
    concerned_ids_.push_back(*next_id_);
    return (*next_id_)++;
}

const ReferenceList* Plan::references_at(Instance holder, std::size_t position) {
    if (const auto known = references_.find({holder, position}); known != references_.end()) return &known->second;
    const Attribute* attribute = holder.attribute_at(position);
    if (attribute == nullptr || !is_aligned(holder) || holder.is_complex()) return nullptr;
    const Value value = holder[position];
    if (!ReferenceList::suits(value) || !is_free(value.raw())) return nullptr;
    return &references_.try_emplace({holder, position}, value, *attribute).first->second;
}

ReferenceList& Plan::edit_references(Instance holder, std::size_t position) {
    mark(holder, changed);
    return references_.at({holder, position});
}

bool Plan::claim_global_id(const std::string& global_id) {
    return !model_.find(global_id) && global_ids_.insert(global_id).second;
}

void Plan::begin_repair(std::string_view name) {
    repair_ = name;
    visited_ = {};
}

// A message may quote text that is not UTF-8.
void Plan::report(Instance instance, std::string_view message) {
    mark(instance, changed);
    if (!ifc::is_header_record(instance))
        return changes_.push_back(ifc::entry_about(instance, repair_, printable(message)));
    changes_.push_back(
        {.rule = std::string(repair_), .message = printable(message), .entity = std::string(instance.type_name())});
}

void Plan::report(const char* at, std::optional<Id> id, std::string_view message) {
    changes_.push_back({.rule = std::string(repair_), .message = with_line(at, printable(message)), .id = id});
}

void Plan::warn(Instance instance, std::string message) {
    remarks_.warnings.push_back(ifc::entry_about(instance, repair_, std::move(message)));
}

void Plan::leave_unresolved(const char* at, std::string_view rule, std::string_view message) {
    remarks_.unresolved.push_back({.rule = std::string(rule), .message = with_line(at, message)});
}

void Plan::set(Instance holder, std::string_view attribute, const Value& value, std::string replacement) {
    const std::string_view old_text = value.raw();
    const std::string message =
        text::concat(attribute, ": ", text::shortened(old_text), " is now ", text::shortened(replacement));
    if (replace(old_text, std::move(replacement))) report(holder, message);
}

std::string Plan::with_line(const char* at, std::string_view message) const {
    const detail::Store& store = detail::Access::store(model_);
    const std::string_view text = store.source.text;
    if (at < text.data() || at > end_of(text)) return std::string(message);
    Diagnostic place;
    store.lines().place(place, static_cast<std::size_t>(at - text.data()));
    return text::concat("line ", place.line, ": ", message);
}

std::vector<io::Splice> Plan::take_splices() {
    std::vector<io::Splice> splices = std::move(others_);
    splices.reserve(splices.size() + replacements_.size() + references_.size());
    for (auto& [at, splice] : replacements_) splices.push_back(std::move(splice));
    for (const auto& [place, list] : references_) {
        if (list.is_changed()) splices.push_back(io::Splice::replacing(list.old_text(), list.new_text()));
    }
    io::sort_splices(splices);
    return splices;
}

Model Plan::apply(Report& report, const Progress& progress) && {
    const detail::Store& store = detail::Access::store(model_);
    const std::string_view text = store.source.text;
    const std::vector<io::Splice> splices = take_splices();
    std::vector<std::string_view> pieces;
    const io::Sink gather = [&](std::string_view piece) { pieces.push_back(piece); };
    io::Splicer splicer(store, text.data(), io::line_end_of(text), gather);
    const char* reached = text.data();
    for (const io::Splice& splice : splices) {
        if (splice.old_text.data() < reached) continue;
        splicer.apply(splice);
        reached = end_of(splice.old_text);
    }
    splicer.copy_to(end_of(text));

    move_entries(changes_, report.changes);
    move_entries(remarks_.warnings, report.warnings);
    move_entries(remarks_.unresolved, report.unresolved);
    return io::read_pieces(model_, pieces, progress);
}

}  // namespace ifcstep::repairing
