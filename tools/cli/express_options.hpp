#pragma once

#include <ifcstep/validate.hpp>

#include <map>
#include <optional>
#include <string>

#include "console.hpp"

namespace ifcstep::cli {

/// --express and --no-express: which EXPRESS file a model is checked against.
class ExpressOptions {
public:
    void declare(Arguments& arguments);
    /// Throws for flags that do not go together, and loads a file that was given. Call it before any work.
    void check();

    /// Of `--express FILE`.
    const std::optional<Rules>& given() const noexcept { return given_; }
    /// A schema that --schema gives is not replaced unasked.
    bool seeks_rules(const ReadOptions& reading) const { return express_ || (!built_in_only_ && !reading.schema); }
    /// Nothing if the user's folder lacks the schema. Throws if the folder of --express does.
    std::optional<Rules> rules_for(Console& console, const std::string& schema);

private:
    std::optional<std::string> express_;
    bool built_in_only_ = false;
    std::optional<Rules> given_;
    /// From the folder, by schema name.
    std::map<std::string, std::optional<Rules>> chosen_;
};

}  // namespace ifcstep::cli
