#pragma once

#include <ifcstep/model.hpp>

#include <optional>
#include <string_view>
#include <vector>

namespace ifcstep::python {

/// `Model::create`, with the id that is asked for, if any. Throws unless that is above all that the model has held.
Instance create_with_id(Model& model, std::optional<Id> id, std::string_view entity, const std::vector<Input>& values,
                        Check check);

}  // namespace ifcstep::python
