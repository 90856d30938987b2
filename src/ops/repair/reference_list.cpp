#include "ops/repair/reference_list.hpp"

#include <unordered_set>
#include <utility>

#include "base/text/concat.hpp"

namespace ifcstep::repairing {

std::string with_members(const Value& list, const std::function<std::string(const Value&)>& member) {
    const std::string_view whole = list.raw();
    const List members = list.as_list();
    if (members.empty()) return std::string(whole);
    const char* passed = members[0].raw().data();
    std::string out(whole.data(), passed);
    bool is_first = true;
    for (const Value each : members) {
        const std::string_view old_text = each.raw();
        const std::string new_text = member(each);
        if (!new_text.empty() && !std::exchange(is_first, false)) out.append(passed, old_text.data());
        out += new_text;
        passed = old_text.data() + old_text.size();
    }
    return out.append(passed, whole.data() + whole.size());
}

ReferenceList::ReferenceList(const Value& value, const Attribute& attribute) : value_(value) {
    if (value.is_instance()) {
        counts_[value.as_id()] = 1;
        return;
    }
    const Type& type = attribute.type().resolved();
    if (type.kind() == TypeKind::aggregate) least_size_ = type.min_size();
    size_ = value.as_list().size();
    for (const Value member : value.as_list()) {
        if (member.is_instance()) ++counts_[member.as_id()];
    }
}

std::size_t ReferenceList::count(Id id) const {
    const auto found = counts_.find(id);
    return found != counts_.end() ? found->second : 0;
}

void ReferenceList::drop(Id id) {
    size_ -= std::exchange(counts_[id], 0);
    outcomes_[id] = std::nullopt;
}

void ReferenceList::drop_repeats() {
    for (auto& [id, mentions] : counts_) {
        if (mentions > 1) size_ -= std::exchange(mentions, 1) - 1;
    }
    drops_repeats_ = true;
}

void ReferenceList::redirect(Id from, Id to) {
    const std::size_t mentions = std::exchange(counts_[from], 0);
    counts_[to] += mentions;
    outcomes_[from] = to;
}

void ReferenceList::add(Id id) {
    ++size_;
    ++counts_[id];
    added_.push_back(id);
}

std::string ReferenceList::new_text() const {
    if (size_ == 0) return least_size_ == 0 ? "()" : "$";
    std::size_t written = 0;
    std::unordered_set<Id> seen;
    const auto outcome_of = [&](const Value& member) {
        if (drops_repeats_ && member.is_instance() && !seen.insert(member.as_id()).second) return std::string();
        const auto outcome = member.is_instance() ? outcomes_.find(member.as_id()) : outcomes_.end();
        if (outcome != outcomes_.end() && !outcome->second) return std::string();
        ++written;
        return outcome != outcomes_.end() ? text::concat('#', *outcome->second) : std::string(member.raw());
    };
    if (value_.is_instance()) return outcome_of(value_);

    const Value list = value_.unwrapped();
    std::string members = with_members(list, outcome_of);
    members.pop_back();
    for (const Id id : added_) {
        if (count(id) > 0) members += text::concat(written++ > 0 ? ",#" : "#", id);
    }
    std::string out(value_.raw());
    return out.replace(static_cast<std::size_t>(list.raw().data() - value_.raw().data()), list.raw().size(),
                       members + ')');
}

}  // namespace ifcstep::repairing
