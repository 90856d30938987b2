#include <ifcstep/validate.hpp>

#include <new>
#include <utility>

#include "ops/validate/examine.hpp"

namespace ifcstep {

Validation validate(const Model& model, const ValidateOptions& options) {
    try {
        return validation::located(model, validation::examine(model, options), options.max_findings);
    } catch (const std::bad_alloc&) {
        throw Error(ErrorKind::limit, "there is not enough memory to validate the model");
    }
}

}  // namespace ifcstep
