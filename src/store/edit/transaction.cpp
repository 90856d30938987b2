#include <ifcstep/transaction.hpp>

#include <algorithm>
#include <functional>
#include <iterator>
#include <set>

#include "store/records/extent.hpp"

namespace ifcstep {
namespace {

std::size_t start_of_open(const detail::Store* store, std::size_t ticket) {
    const std::optional<std::size_t> start = store != nullptr ? store->journal.start_of(ticket) : std::nullopt;
    if (!start) throw Error(ErrorKind::refused, "the transaction has ended");
    return *start;
}

/// `toggled` has the positions of the open lists that were edited.
void add_change(Changes& changes, const detail::Store& store, const detail::Record& before, const detail::Record& after,
                const std::set<std::size_t>& toggled) {
    if (!before && !after) return;
    const detail::Record& either = after ? after : before;
    Change change{either.id, store.symbols[either.symbol()].name, {}};
    if (!before || !after) return (after ? changes.created : changes.removed).push_back(std::move(change));
    std::ranges::set_union(detail::changed_positions(store, before, after), toggled,
                           std::back_inserter(change.positions));
    std::erase_if(change.positions, [&](std::size_t position) { return position >= after.size(); });
    if (before.symbol() != after.symbol()) change.former_type_name = store.symbols[before.symbol()].name;
    if (!change.positions.empty() || before.symbol() != after.symbol() || before.size() != after.size())
        changes.changed.push_back(std::move(change));
}

}  // namespace

Transaction::Transaction(detail::Store* store) : store_(store), ticket_(store->journal.begin()) {}

Transaction::Transaction(Transaction&& other) noexcept
    : store_(std::exchange(other.store_, nullptr)), ticket_(other.ticket_) {}

Transaction& Transaction::operator=(Transaction&& other) noexcept {
    if (this == &other) return *this;
    rollback();
    store_ = std::exchange(other.store_, nullptr);
    ticket_ = other.ticket_;
    return *this;
}

Transaction::~Transaction() { rollback(); }

void Transaction::commit() {
    start_of_open(store_, ticket_);
    std::exchange(store_, nullptr)->journal.commit(ticket_);
}

void Transaction::rollback() {
    if (store_ != nullptr) std::exchange(store_, nullptr)->journal.roll_back(ticket_);
}

Changes Transaction::changes() const {
    const std::size_t start = start_of_open(store_, ticket_);
    const detail::Journal& journal = store_->journal;
    std::vector<std::pair<detail::Slot, std::size_t>> edits;
    edits.reserve(journal.done() - start);
    std::size_t creations = 0;
    std::size_t removals = 0;
    for (std::size_t number = start; number < journal.done(); ++number) {
        const detail::Edit& edit = journal[number];
        edits.emplace_back(edit.slot, number);
        creations += edit.before ? 0 : 1;
        removals += edit.after ? 0 : 1;
    }
    // A large removal or copy ends with a long run in file order.
    const auto run = std::is_sorted_until(edits.rbegin(), edits.rend(), std::greater()).base();
    std::sort(edits.begin(), run);
    std::inplace_merge(edits.begin(), run, edits.end());

    Changes changes;
    changes.created.reserve(creations);
    changes.removed.reserve(removals);
    for (auto edit = edits.begin(); edit != edits.end();) {
        const detail::Edit& first = journal[edit->second];
        std::set<std::size_t> toggled;
        for (; edit != edits.end() && edit->first == first.slot; ++edit) {
            if (const detail::Edit& each = journal[edit->second]; each.is_toggle())
                toggled.insert(each.list->position());
        }
        add_change(changes, *store_, first.before, store_->records.outline(first.slot), toggled);
    }
    return changes;
}

Transaction Model::transaction() { return Transaction(store_.get()); }

bool Model::undo() { return store_->journal.undo(); }

bool Model::redo() { return store_->journal.redo(); }

}  // namespace ifcstep
