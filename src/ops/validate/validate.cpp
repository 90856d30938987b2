#include <ifcstep/validate.hpp>

#include <new>
#include <utility>

#include "ops/repair/prediction.hpp"
#include "ops/validate/examine.hpp"

namespace ifcstep {

Validation validate(const Model& model, const ValidateOptions& options) {
    try {
        validation::Examination found = validation::examine(model, options);
        const bool is_repairable = repairing::would_change(model, found, options);
        Validation result = validation::located(model, std::move(found), options.max_findings);
        result.is_repairable = is_repairable;
        return result;
    } catch (const std::bad_alloc&) {
        throw Error(ErrorKind::limit, "there is not enough memory to validate the model");
    }
}

}  // namespace ifcstep
