#pragma once

#include <ifcstep/detail/cell.hpp>
#include <ifcstep/detail/export.hpp>
#include <ifcstep/id.hpp>

#include <cstddef>
#include <string_view>
#include <vector>

namespace ifcstep {

/// An instance that an edit touched. Its views stay valid while the model lives.
struct Change {
    Id id = 0;
    std::string_view type_name;
    /// For a changed instance, the positions of the attributes that differ.
    std::vector<std::size_t> positions;
    /// Empty unless its entity has changed. Then `positions` are among those of the new entity, and may be none.
    std::string_view former_type_name{};
};

/// The net effect of some edits, each list in file order. A long list that lost a member and got it back may count as
/// changed.
struct Changes {
    std::vector<Change> created;
    std::vector<Change> changed;
    std::vector<Change> removed;

    bool empty() const noexcept { return created.empty() && changed.empty() && removed.empty(); }
};

/// Makes the edits during its life one step, all or nothing: they are taken back unless `commit` is
/// called. Transactions nest, and ending one ends those inside it the same way. It must not outlive its model.
class [[nodiscard]] Transaction {
public:
    IFCSTEP_API Transaction(Transaction&& other) noexcept;
    IFCSTEP_API Transaction& operator=(Transaction&& other) noexcept;
    IFCSTEP_API ~Transaction();

    /// Keeps the edits. O(1). Throws an `Error` if the transaction has ended.
    IFCSTEP_API void commit();
    /// Takes the edits back now, in time linear in them. Does nothing if the transaction has ended.
    IFCSTEP_API void rollback();
    /// What the edits so far amount to. Throws an `Error` if the transaction has ended.
    IFCSTEP_API Changes changes() const;

private:
    friend class Model;

    IFCSTEP_API explicit Transaction(detail::Store* store);

    detail::Store* store_;
    std::size_t ticket_;
};

}  // namespace ifcstep
