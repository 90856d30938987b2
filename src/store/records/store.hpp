#pragma once

#include <ifcstep/read.hpp>

#include <deque>
#include <string>
#include <vector>

#include "base/lazy.hpp"
#include "store/edit/journal.hpp"
#include "store/edit/new_ids.hpp"
#include "store/edit/open_list.hpp"
#include "store/index/guid_index.hpp"
#include "store/index/highest_id.hpp"
#include "store/index/id_index.hpp"
#include "store/index/line_index.hpp"
#include "store/index/referrer_index.hpp"
#include "store/index/type_index.hpp"
#include "store/records/bindings.hpp"
#include "store/records/record_table.hpp"
#include "store/records/source.hpp"
#include "store/records/symbols.hpp"

namespace ifcstep::detail {

/// All that a model owns. It never moves, so handles point straight at it.
class Store {
public:
    Source source;
    Arena arena;
    /// One for each thread that parsed.
    std::deque<Arena> parser_arenas;
    Symbols symbols;
    RecordTable records{arena};
    Journal journal{*this};
    OpenLists open_lists;
    NewIds new_ids;
    SchemaChoice schema_choice;

    std::string file_name;
    std::vector<Diagnostic> diagnostics;
    std::vector<DiagnosticCount> diagnostic_counts;
    unsigned threads = 0;
    std::size_t nesting_limit = Limits().nesting_depth;
    /// Null while streaming, when the store holds only the latest instances.
    Model* model = nullptr;

    /// Takes in what was parsed next.
    void adopt(Segment segment);
    void mark_duplicate(Slot slot);
    /// Gives a slot that holds nothing yet.
    Slot add_instance(Id id, Symbol symbol);
    /// Changes a slot that has a revision, and keeps counts and indexes right. Edits come through the journal.
    void replace(Slot slot, const Record& before, const Record& after) noexcept;
    /// The same for one member of an open list.
    void toggle(OpenList& list, OpenList::Member member, bool is_undo) noexcept;
    /// The symbol of an upper-case name, ready for an edit to use.
    Symbol symbol_for(std::string_view keyword);
    /// After a symbol was added, and before it is used.
    void bind_new_symbols();
    /// Throws unless this is a whole model.
    void require_model(std::string_view action) const {
        if (model == nullptr) [[unlikely]]
            fail_while_streaming(action);
    }

    /// How many instances each symbol has. It may stop short of the last symbol.
    const std::vector<std::size_t>& counts() const noexcept { return counts_; }
    const Schema* schema() const { return bindings_.get(schema_choice, symbols).schema(); }
    const Binding& binding(Symbol symbol) const { return bindings_.get(schema_choice, symbols)[symbol]; }
    const IdIndex& ids() const { return ids_.get(records, threads); }
    const TypeIndex& types() const { return types_.get(records, counts_.size(), threads); }
    const HighestId& highest_id() const { return highest_id_.get(records); }
    const GuidIndex& guids() const { return guids_.get(*this); }
    const ReferrerIndex& referrers() const { return referrers_.get(*this, Sources::all); }
    /// Far cheaper to build, and all that reading properties and the spatial tree needs.
    const ReferrerIndex& relationships() const { return relationships_.get(*this, Sources::relationships); }
    const LineIndex& lines() const { return lines_.get(source.text, threads); }

    /// The slot of a live instance.
    std::optional<Slot> find(Id id) const {
        const Slot slot = ids().find(id);
        if (slot == no_slot || !records.holds(slot)) return std::nullopt;
        return slot;
    }

private:
    [[noreturn]] static void fail_while_streaming(std::string_view action);
    std::size_t& count_of(Symbol symbol);

    std::vector<std::size_t> counts_;
    Lazy<Bindings> bindings_;
    Lazy<IdIndex> ids_;
    Lazy<TypeIndex> types_;
    Lazy<HighestId> highest_id_;
    Lazy<GuidIndex> guids_;
    Lazy<ReferrerIndex> referrers_;
    Lazy<ReferrerIndex> relationships_;
    Lazy<LineIndex> lines_;
};

}  // namespace ifcstep::detail
