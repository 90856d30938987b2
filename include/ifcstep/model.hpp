#pragma once

#include <ifcstep/detail/export.hpp>
#include <ifcstep/diagnostic.hpp>
#include <ifcstep/header.hpp>
#include <ifcstep/input.hpp>
#include <ifcstep/instance.hpp>
#include <ifcstep/progress.hpp>
#include <ifcstep/schema.hpp>
#include <ifcstep/transaction.hpp>

#include <concepts>
#include <cstddef>
#include <filesystem>
#include <iosfwd>
#include <iterator>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace ifcstep {

template <class View>
class Views;

struct WriteOptions {
    /// Print everything anew: strict ASCII Part 21, one instance a line, sorted by id, without comments.
    bool normalize = false;
    /// Write an ifcZIP archive. Left unset, a path's extension decides.
    std::optional<bool> zip{};
    Progress progress{};
};

struct RemoveOptions {
    /// Also remove whatever only the removed instances used: geometry, placements, property sets, openings.
    /// Only then is the model as valid afterwards as it was before.
    bool with_unused = false;
    /// Also remove what lies under them, such as a storey's contents or a stair's flights, instead of moving it up.
    bool with_contents = false;
    /// Told how many steps are done; their total is known only at the end. Cancelling changes nothing.
    Progress progress{};
};

struct TypeCount {
    std::string_view type_name;
    std::size_t count = 0;
};

/// Some consecutive instances of a model, in file order. Edits do not invalidate its iterators.
class InstanceRange {
public:
    class iterator {
    public:
        using iterator_category = std::forward_iterator_tag;
        using value_type = Instance;
        using difference_type = std::ptrdiff_t;
        using reference = Instance;
        using pointer = void;

        iterator() = default;

        Instance operator*() const noexcept { return current_; }
        iterator& operator++() noexcept { return *this = iterator(current_.store_, current_.slot_ + 1, limit_); }
        iterator operator++(int) noexcept {
            iterator before = *this;
            ++*this;
            return before;
        }
        friend bool operator==(const iterator& left, const iterator& right) noexcept {
            return left.past_the_end() ? right.past_the_end()
                                       : left.current_ == right.current_ && !right.past_the_end();
        }

    private:
        friend class Model;

        iterator(detail::Store* store, std::size_t first, std::size_t limit) noexcept
            : current_(store, detail::next_held_slot(store, first, limit)), limit_(limit) {}

        bool past_the_end() const noexcept { return current_.index() >= limit_; }

        Instance current_;
        std::size_t limit_ = 0;
    };

    iterator begin() const noexcept { return first_; }
    static iterator end() noexcept { return {}; }

private:
    friend class Model;

    explicit InstanceRange(iterator first) noexcept : first_(first) {}

    iterator first_;
};

/// A Part 21 file in memory. It owns everything that its handles point to.
///
/// Any number of threads may read one model while none edits it. The indexes by id, type, GlobalId and
/// referrer are each built on first use, in linear time, and kept right through every edit.
class IFCSTEP_API Model {
public:
    using iterator = InstanceRange::iterator;

    /// An empty model with a complete header. A name that is not built in gives a model without a
    /// schema; one that begins like IFC but is no release throws an `Error`.
    explicit Model(std::string_view schema_name);
    explicit Model(std::shared_ptr<const Schema> schema);
    Model(Model&& other) noexcept;
    Model& operator=(Model&& other) noexcept;
    ~Model();

    /// The number of instances. O(1).
    std::size_t size() const noexcept;
    bool empty() const noexcept { return size() == 0; }
    /// In file order. Instances created after `begin` was called are not visited.
    iterator begin() const noexcept { return range(0, index_limit()).begin(); }
    static iterator end() noexcept { return {}; }
    /// One more than the highest `Instance::index()`.
    std::size_t index_limit() const noexcept;
    /// The instances with `first <= index() < limit`, for sharing work among threads.
    InstanceRange range(std::size_t first, std::size_t limit) const noexcept;

    Header header() const noexcept;
    /// Throws an `Error` for a model that is read without a schema.
    const Schema& schema() const;
    /// Null for a model that is read without a schema.
    const Schema* find_schema() const;
    /// `schema().name()` without setting the schema up; lacking a schema, the name that the file declares.
    std::string_view schema_name() const noexcept;
    /// The name that messages give the file.
    const std::string& file_name() const noexcept;

    /// What the reader had to say, in file order, up to `Limits::diagnostics` of them.
    const std::vector<Diagnostic>& diagnostics() const noexcept;
    /// All that it had to say, counted by rule.
    const std::vector<DiagnosticCount>& diagnostic_counts() const noexcept;
    /// `finding` with the file, line, column, id and excerpt of an instance, or of one of its values.
    /// An edited instance keeps its place and a new one has none. The first call counts the file's lines.
    Diagnostic locate(Diagnostic finding, Instance instance) const;
    Diagnostic locate(Diagnostic finding, Instance instance, const Value& value) const;

    /// O(1). Throws an `Error` if there is none.
    Instance by_id(Id id) const;
    /// O(1). Throws an `Error` if there is none; of several with one GlobalId it gives the first.
    Instance by_guid(std::string_view global_id) const;
    /// The same two, but they give nothing in place of throwing.
    std::optional<Instance> find(Id id) const;
    std::optional<Instance> find(std::string_view global_id) const;
    /// The highest id of an instance, or 0 if there is none. Linear the first time, and then O(1).
    Id max_id() const;
    /// The instances of an entity and its subtypes, in file order. A name that neither the schema nor the
    /// file has throws an `Error` that suggests the nearest. Time grows with the result and the number of types.
    std::vector<Instance> by_type(std::string_view entity) const;
    std::vector<Instance> by_type(const Entity& entity) const;
    /// The same without subtypes.
    std::vector<Instance> by_exact_type(std::string_view entity) const;
    /// The same as typed views: `model.all<ifc4::IfcWall>()`.
    template <class View>
    Views<View> all() const;
    /// Sorted by name. Linear in the number of types.
    std::vector<TypeCount> type_counts() const;

    /// Appends an instance, with an id above every id that the model has held. Attributes left off the
    /// end are `$`, derived ones are `*`, and a GlobalId left unset is generated. Throws as `Instance::set` does.
    /// The first call reads every reference once, and the ANCHOR and REFERENCE sections, so that no dangling reference
    /// comes to mean the new instance.
    Instance create(std::string_view entity, const std::vector<Input>& values = {}, Check check = Check::partial);
    /// The same by name: `model.create_with("IfcWall", {{"Name", "North"}})`.
    Instance create_with(std::string_view entity, const std::vector<NamedInput>& values, Check check = Check::partial);
    /// The same, typed: `model.create<ifc4::IfcWall>({.Name = "North"})`.
    template <class View>
    View create(const typename View::Attributes& attributes);
    /// No later instance gets an id below `floor`. A file cannot show which ids were removed before it was saved.
    void set_id_floor(Id floor) noexcept;

    /// Removes instances and the references to them: these leave lists, optional ones become `$`, and a relationship
    /// that loses a side goes too. What stays does not move, and goes up to the nearest parent that stays. If another
    /// instance cannot do without one of them, it throws an `Error` that names both, and nothing changes.
    /// Linear in what goes and in the references to it, however long the lists that hold those.
    /// `remove_instances` in <ifcstep/remove.hpp> reports more.
    Changes remove(std::span<const Instance> instances, const RemoveOptions& options = {});
    Changes remove(Instance instance, const RemoveOptions& options = {});
    /// Takes one instance out and nothing else: references to it dangle. Linear in its own references.
    void erase(Instance instance);

    Transaction transaction();
    /// Runs `edits` as one transaction, which an exception takes back.
    template <std::invocable Edits>
    void transaction(Edits&& edits) {
        Transaction step = transaction();
        std::forward<Edits>(edits)();
        step.commit();
    }
    /// Takes back the last transaction, or the last edit made outside one; false if there is none.
    /// Linear in its edits. Throws an `Error` inside a transaction.
    bool undo();
    /// Repeats what `undo` took back, unless there has been an edit since.
    bool redo();

    /// Saves the model; whatever was not edited is copied byte for byte. The file is written under
    /// another name, synced and renamed, so after an `Error` or a crash the old one is whole. Linear in the file.
    void write(const std::filesystem::path& path, const WriteOptions& options = {}) const;
    void write(std::ostream& out, const WriteOptions& options = {}) const;
    std::string to_string(const WriteOptions& options = {}) const;
    /// A new model with this header and just these instances, in file order, with the same ids and bytes.
    /// References to the others dangle. Linear in what is kept, and in the ANCHOR and REFERENCE sections.
    Model subset(std::span<const Instance> instances) const;
    /// An independent copy that is saved as the same bytes, with the same diagnostics and nothing to undo.
    /// It takes about as long as reading the file. Handles of this model do not belong to the copy; ids do.
    Model clone(const Progress& progress = {}) const;

private:
    friend struct detail::Access;

    explicit Model(std::unique_ptr<detail::Store> store) noexcept;

    std::unique_ptr<detail::Store> store_;
};

}  // namespace ifcstep
