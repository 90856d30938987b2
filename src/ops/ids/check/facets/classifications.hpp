#pragma once

#include <ifcstep/classifications.hpp>

#include <unordered_map>
#include <vector>

#include "ops/ids/check/graph_search.hpp"
#include "ops/ids/check/subject.hpp"
#include "ops/ids/check/verdict.hpp"

namespace ifcstep::ids {

class ClassificationJudge {
public:
    explicit ClassificationJudge(Mode mode) : mode_(mode) {}

    Verdict judge(const Facet& facet, Subject& subject);

private:
    std::vector<const Classification*> own_entries_of(Instance object);
    void find_entries(Subject& subject);
    bool matches(const Facet& facet, const Classification& entry);

    Mode mode_;
    /// Whose entries these are.
    Instance object_;
    std::vector<const Classification*> entries_;

    std::unordered_map<Instance, Classification> read_;
    std::unordered_map<Instance, std::vector<const Classification*>> entries_of_types_;
    std::unordered_map<const Facet*, GraphSearch> code_searches_;
    Answers<Verdict> by_entry_;
};

}  // namespace ifcstep::ids
