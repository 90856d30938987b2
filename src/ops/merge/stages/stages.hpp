#pragma once

// The stages that work out the draft, in their order.

#include <optional>
#include <string>
#include <vector>

#include "ops/merge/draft/settlement.hpp"

namespace ifcstep::merging {

class CopiedSets;

struct Workspace {
    Draft& draft;
    Structure& structure;
    Content& content;
    Conflicts& conflicts;
    Settlement& settlement;
    CopiedSets& copied_sets;
    ifc::StepCounter& steps;
};

/// Where the sides have copied one property set for objects that overlap, those that get both changes need a third
/// copy. A draft cannot make instances, so this gives THEIRS with such copies, to be merged in its place.
std::optional<Model> unshare_their_sets(const Workspace& work);
/// Of all that a side has edited, and of what both have made.
void merge_attributes(const Workspace& work, const Keys& twins);
/// The property sets of each object, by name.
void merge_property_sets(const Workspace& work);
/// Edits and references to what the other side has removed.
void settle_removals(const Workspace& work);
/// Two members of one name, and links that do not suit a new entity.
void settle_misfits(const Workspace& work);
/// Two links where there may be one.
void settle_claims(const Workspace& work);
void settle_cycles(const Workspace& work);
/// Two relationships where the schema wants all their members in one.
void unite_relationships(const Workspace& work);

/// The versions of an attribute, or of the member of a list that has one label.
struct Contest {
    /// For a property set, the holder is the object.
    Place place;
    Values values{};
    std::optional<std::string> label{};
};

/// The side whose value the result is to have. If both have changed it, the parts of the other are given up.
Version choose_value(const Workspace& work, const Contest& contest);
/// The side that has changed its content, or wins the conflict. It changes nothing in the draft.
Version choose_by_content(const Workspace& work, const Contest& contest, Version if_equal);

/// False if the attribute must be taken as one value.
bool merge_members(const Workspace& work, const Place& place, const Values& values, bool has_one_change);
/// Its label in the base, so that a renamed property stays one; or else in this version.
std::string first_label(const Draft& draft, Key key, Version version);

/// From a child to its parent, or from any other thing to one that it refers to.
struct TreeLink {
    Key from = 0;
    Key to = 0;
    /// Of the child in a relationship, or of the reference.
    Place place;
};
std::vector<TreeLink> parents_of(const Draft& draft, View view, Key object);

struct MergedList {
    Keys members;
    bool has_conflict = false;
};

/// As diff3 merges lines, with the winner's members wherever the sides disagree. Removals never conflict.
MergedList merge_sequences(const ByVersion<Keys>& lists, Version winner);

}  // namespace ifcstep::merging
