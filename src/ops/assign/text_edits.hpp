#pragma once

#include <ifcstep/error.hpp>
#include <ifcstep/model.hpp>

#include <optional>
#include <span>
#include <string>

#include "formats/plain/numbers.hpp"
#include "query/fields.hpp"

namespace ifcstep::ifc {

struct TextEdit {
    Field field;
    /// Among those of the `FieldReader`.
    std::size_t column = 0;
    /// Nothing unsets.
    std::optional<std::string> text;
};

/// Says which of many edits failed.
class TextEditError : public Error {
public:
    TextEditError(const Error& cause, std::size_t edit) : Error(cause), edit_(edit) {}

    std::size_t edit() const noexcept { return edit_; }

private:
    std::size_t edit_;
};

/// Converts each text to its field's type and sets it, all in one transaction. `reader` has seen every object.
void apply_text_edits(Model& model, std::span<const TextEdit> edits, const FieldReader& reader,
                      const NumberStyle& numbers);

}  // namespace ifcstep::ifc
