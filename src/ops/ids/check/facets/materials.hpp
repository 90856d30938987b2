#pragma once

#include "ops/ids/check/subject.hpp"
#include "ops/ids/check/verdict.hpp"

namespace ifcstep::ids {

class MaterialJudge {
public:
    explicit MaterialJudge(Mode mode) : mode_(mode) {}

    Verdict judge(const Facet& facet, Subject& subject);

private:
    Verdict judge_own(const Facet& facet, Instance object);
    Verdict judge_names(const Facet& facet, Instance material) const;

    Mode mode_;
    Answers<Verdict> by_material_;
    Answers<Verdict> by_type_;
};

}  // namespace ifcstep::ids
