#pragma once

// A new model from the text of others. Bulk changes cost far less this way than as edits.
//
//     io::Rewrite plan;
//     plan.records.map_id = [&](Id id) { return representative_of(id); };
//     plan.records.edit = [&](Instance instance, io::RecordEdit& edit) {
//         if (is_redundant[instance.index()]) edit.drop();
//     };
//     Model smaller = io::rewrite(model, plan);

#include <ifcstep/model.hpp>

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace ifcstep::io {

/// Gives the id that stands for `id` in the result. It is also asked about dangling references.
using IdMap = std::function<Id(Id id)>;

/// What becomes of one record. Every text is Part 21, such as `to_part21` and `append_mapped` give. It is copied at
/// once, and its ids are not mapped. What is not changed keeps its bytes.
class RecordEdit {
public:
    /// Its line goes too, if nothing else stands there. References to it dangle, unless they are mapped.
    void drop() noexcept;
    /// One whole record in its place, from `#` to `;`.
    void replace(std::string_view record);
    /// Replaces an attribute. A position past the last one adds it, with `$` for those between.
    void set(std::size_t position, std::string_view text);
    /// Replaces a value of this record, at any depth. Of two that overlap, the outer counts, or else the later.
    void set(const Value& value, std::string_view text);
    /// Drops the attributes from this position on. Not for a complex instance.
    void truncate(std::size_t count);
    /// Changes the entity's name. Not for a complex instance.
    void rename(std::string_view keyword);
    /// One more whole record, on a line after this one, even if this one is dropped.
    void add_after(std::string_view record);

private:
    friend class RecordWriter;
    struct State;

    explicit RecordEdit(State& state) noexcept : state_(state) {}

    State& state_;
};

/// Either function may be empty. They run on several threads at once, in no order.
struct RecordRules {
    /// Is called once for each instance.
    std::function<void(Instance, RecordEdit&)> edit{};
    /// For each record's own id and its references; never for what stands in a string or a comment.
    IdMap map_id{};
};

/// The instances of another model, in its order and each on a line, but for those that `edit` drops. They get the line
/// ends of the result, and their strings its encoding. Nothing else of that model comes along.
struct AppendedModel {
    const Model* model = nullptr;
    RecordRules records{};
};

struct Rewrite {
    /// `map_id` also holds in the ANCHOR and REFERENCE sections.
    RecordRules records{};
    /// Is called once for each header record, on the calling thread.
    std::function<void(Instance, RecordEdit&)> edit_header{};
    /// Is called for each stretch that recovery skipped, in file order, on the calling thread. It gives the text to put
    /// there, which is empty to drop the stretch, or nothing to keep it. Ids are never mapped in damaged text.
    std::function<std::optional<std::string>(std::string_view)> edit_damage{};
    /// The same, though in no order, for the statements that no other function sees: those of the ANCHOR and REFERENCE
    /// sections, `DATA('name',...);`, and the records that reuse an id. Of these, a damaged one that it keeps goes on
    /// to `edit_damage`. The views of both are into the source's text.
    std::function<std::optional<std::string>(std::string_view)> edit_statement{};

    /// These go to the end of the last DATA section: first the models, and then the records, each from `#` to `;`.
    std::vector<AppendedModel> appended{};
    std::vector<std::string> new_records{};

    /// Everywhere but in damaged text; SIGNATURE sections go too.
    bool drops_comments = false;
    /// Forgets the model's path, and the archive that it came in: other members, names, times and comments.
    bool drops_archive = false;
    /// Adds the markers that the file lacks, such as `ENDSEC;` where it was cut. Surplus ones and stray bytes go.
    bool completes_markers = false;
    /// The result has the diagnostics of its own text. Else it has none, since they were reported of the source.
    bool has_diagnostics = false;
    /// In place of the source's, for a text whose FILE_SCHEMA changes.
    std::shared_ptr<const Schema> schema{};
    /// Runs on the calling thread.
    Progress progress{};
};

/// The model that `source` would be saved as, with these changes. All other text stays byte for byte, and so do the
/// encoding, the archive, the schema and the file's name. It has nothing to undo, and gives no new instance an id that
/// `source` has held. Linear in all the text, on the source's threads.
/// Throws an `Error` if a record that it was given is not sound, or if two records get one id.
Model rewrite(const Model& source, const Rewrite& plan);

/// The model of these texts in a row, with the encoding, the archive, the name and any given schema of `like`. It is
/// read with recovery, and has the diagnostics of its own text.
Model read_pieces(const Model& like, std::span<const std::string_view> pieces, const Progress& progress = {});

/// Appends a value's own text, with its references mapped and its strings in ASCII, so that it suits any model.
void append_mapped(std::string& out, const Value& value, const IdMap& map_id);

/// The first of `count` ids in a row that are above all that the model has held, and that nothing in it names: no
/// dangling reference, anchor or damaged record. It reads every reference. Throws an `Error` if there are not so many.
Id first_free_id(const Model& model, Id count);

/// The highest id that the model has held or that anything in it names. It reads every reference.
Id highest_named_id(const Model& model);

/// Edits so far can no longer be undone or redone. Not inside a transaction.
void forget_history(Model& model);

}  // namespace ifcstep::io
