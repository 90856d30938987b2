#pragma once

#include <ifcstep/read.hpp>
#include <ifcstep/validate.hpp>

#include <string>
#include <string_view>

#include "support/checks.hpp"
#include "support/files.hpp"

namespace ifcstep::test {

/// Validates `data` against a schema S that has these declarations.
inline Validation validated(std::string_view declarations, std::string_view data, ValidateOptions options = {}) {
    options.rules = Rules::parse("SCHEMA s; " + std::string(declarations) + " END_SCHEMA;");
    return validate(parse(with_frame(data, "S"), {.schema = options.rules->schema()}), options);
}

inline Validation validated_ifc(std::string_view schema, std::string_view data) {
    return validate(parse(with_frame(data, schema)));
}

/// "#1 wrong-type, #2 a.w1".
inline std::string broken(const Validation& validation) {
    std::string out;
    for (const Diagnostic& finding : validation.findings)
        out += (out.empty() ? "" : ", ") + (finding.id ? '#' + std::to_string(*finding.id) + ' ' : "") + finding.rule;
    return out;
}

}  // namespace ifcstep::test
