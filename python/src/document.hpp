#pragma once

#include <ifcstep/model.hpp>

#include <cstddef>
#include <initializer_list>
#include <map>
#include <memory>
#include <vector>

#include "job.hpp"

namespace ifcstep::python {

/// A model, shared by its Python `file` and all its entities, and what keeps threads from harming each other in it.
///
/// Edits and short reads hold the GIL, so they never overlap. A long read lets go of it, and edits wait for its end.
/// The GIL guards the counts.
class Document : public std::enable_shared_from_this<Document> {
public:
    explicit Document(Model model) : model_(std::move(model)) {}

    const Model& model() const noexcept { return model_; }
    /// Waits until no long read is under way. No Python code may run between this call and the end of the edit.
    Model& edit();

    /// The transactions live here, so that none outlives the model or ends behind a reader's back.
    std::size_t begin_transaction();
    Changes commit(std::size_t ticket);
    void rollback(std::size_t ticket);

    /// What the Python class remembers, for a `file` may go and come back while its entities live. It must hold no
    /// entities: the garbage collector would not see the cycle.
    nb::object memory = nb::none();

private:
    friend class LongRead;

    Model model_;
    std::map<std::size_t, Transaction> transactions_;
    std::size_t last_ticket_ = 0;
    std::size_t long_reads_ = 0;
    std::size_t waiting_edits_ = 0;
};

/// While it lives, edits of these documents wait.
class LongRead {
public:
    LongRead(std::initializer_list<Document*> documents) : LongRead(std::vector<Document*>(documents)) {}
    explicit LongRead(std::vector<Document*> documents);
    LongRead(const LongRead&) = delete;
    LongRead& operator=(const LongRead&) = delete;
    ~LongRead();

private:
    std::vector<Document*> documents_;
};

/// What a Python `entity_instance` holds. That of a typed value is empty.
struct Handle {
    std::shared_ptr<Document> shared;
    Instance instance;

    /// Throws for an empty handle.
    Document& document() const;
};

/// Null unless `object` is an `entity_instance` that has been set up.
const Handle* find_handle(nb::handle object) noexcept;
nb::object wrap(Document& document, Instance instance);
nb::object wrap(Document& document, const std::optional<Instance>& instance);
nb::tuple wrap_all(Document& document, const std::vector<Instance>& instances);
/// Throws unless it is an entity of this document.
Instance unwrap(const Document& document, nb::handle entity);
std::vector<Instance> unwrap_all(const Document& document, nb::handle entities);

nb::object changes_to_python(const Changes& changes);

}  // namespace ifcstep::python
