#include "store/edit/open_list.hpp"

#include <algorithm>

#include "store/edit/composer.hpp"
#include "store/edit/edit.hpp"
#include "store/values/references.hpp"

namespace ifcstep::detail {

OpenList::OpenList(Store& store, Slot slot, const Record& base, std::size_t position, std::mutex& arena_lock)
    : store_(store), arena_lock_(arena_lock), slot_(slot), base_(base), position_(position), nodes_(1) {
    const List members = Access::values(store, base)[position].as_list();
    nodes_.reserve(members.size() + 1);
    by_id_.reserve(members.size());
    for (const Value member : members) link(prepare(referenced_id(member), none));
}

OpenList::Member OpenList::find(Id id) const noexcept {
    const auto found = by_id_.find(id);
    return found != by_id_.end() ? found->second : none;
}

std::size_t OpenList::count(Id id) const noexcept {
    std::size_t count = 0;
    for (Member member = find(id); member != none; member = nodes_[member].twin) ++count;
    return count;
}

OpenList::Member OpenList::prepare(Id id, Member next) {
    if (nodes_.size() > UINT32_MAX) throw Error(ErrorKind::limit, "a list has had more than 4,294,967,295 members");
    by_id_.try_emplace(id, none);
    nodes_.push_back({id, nodes_[next].previous, next});
    return static_cast<Member>(nodes_.size() - 1);
}

void OpenList::toggle(Member member, bool is_undo) noexcept {
    composed_.reset();
    is_undo ? --toggles_ : ++toggles_;
    if (!is_listed(member)) return link(member);
    // It keeps its neighbours, which are neighbours again by the time it comes back.
    const Node& node = nodes_[member];
    nodes_[node.previous].next = node.next;
    nodes_[node.next].previous = node.previous;
    by_id_.find(node.id)->second = node.twin;
    --size_;
}

void OpenList::link(Member member) noexcept {
    Node& node = nodes_[member];
    nodes_[node.previous].next = nodes_[node.next].previous = member;
    node.twin = std::exchange(by_id_.find(node.id)->second, member);
    ++size_;
}

OpenList::Composed::Composed(const OpenList& list) {
    Store& store = list.store_;
    const List old_members = Access::values(store, list.base_)[list.position_].as_list();
    std::vector<Input> members;
    members.reserve(list.size_);
    for (Member member = list.nodes_[none].next; member != none; member = list.nodes_[member].next) {
        members.push_back(member <= old_members.size()
                              ? Input(old_members[member - 1])
                              : Input(Access::instance(store, store.ids().find(list.id_of(member)))));
    }
    Composer composer(store);
    const Record draft = draft_with(composer, store, list.base_, list.position_, Input::list(std::move(members)));
    const std::lock_guard lock(list.arena_lock_);
    record = composer.store(draft);
}

OpenList* OpenLists::open(Store& store, Slot slot, std::size_t position) {
    // Copying a shorter one costs no more than the rest of an edit.
    constexpr std::size_t fewest_members = 64;
    if (OpenList* edited = store.records.open_list(slot); edited != nullptr && edited->position() == position)
        return edited;
    const List outline = Access::values(store, store.records.outline(slot));
    if (position >= outline.size() || !outline[position].is_list() ||
        outline[position].as_list().size() < fewest_members)
        return nullptr;

    const Record record = store.records.current(slot);
    const Value value = Access::values(store, record)[position];
    const char* key = record.text + Access::offset(value);
    const std::lock_guard lock(arena_lock_);
    if (const auto known = lists_.find(key); known != lists_.end()) return known->second.get();
    const List members = value.as_list();
    const bool fits = std::all_of(members.begin(), members.end(), [](const Value& it) { return it.is_instance(); });
    auto list = fits ? std::make_unique<OpenList>(store, slot, record, position, arena_lock_) : nullptr;
    return lists_.emplace(key, std::move(list)).first->second.get();
}

}  // namespace ifcstep::detail
