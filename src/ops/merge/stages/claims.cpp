// Links that each side may have, but not both together.

#include <ifcstep/print.hpp>

#include <algorithm>
#include <iterator>
#include <tuple>

#include "ops/merge/stages/stages.hpp"

namespace ifcstep::merging {
namespace {

/// A reference in the draft that one side lacks, to what can bear only so many.
struct Claim {
    Key target = 0;
    Limit limit;
    Version side = ours;
    Place place;

    auto rank() const { return std::tuple(target, limit.name, side, place); }
};

using Rivals = std::pair<Claim, Claim>;

std::optional<Place> opposite_of(const Draft& draft, const Place& place) {
    const Attribute* opposite = draft.traits(place.holder).roles->side_opposite(place.position);
    return opposite != nullptr ? std::optional(Place{place.holder, opposite->index()}) : std::nullopt;
}

void add_claims(const Draft& draft, const Place& place, std::vector<Claim>& claims) {
    ByVersion<Keys> known;
    for (const Version side : sides) sort_and_drop_repeats(known[side] = draft.targets(side, place));
    for (const Key target : draft.targets(merged, place)) {
        if (!draft.is_present(target) || draft.maker_of(target)) continue;
        const bool is_ours = std::ranges::binary_search(known[ours], target);
        if (is_ours && std::ranges::binary_search(known[theirs], target)) continue;
        const Attribute& attribute = *draft.traits(place.holder).at(place.position).attribute;
        if (const std::optional<Limit> limit = limit_of(draft.record(place.holder), attribute, draft.record(target)))
            claims.push_back({target, *limit, is_ours ? ours : theirs, place});
    }
}

/// Whether the attribute names what is contained in a place, or is a part of a whole or nested in it.
bool gives_parent(const Draft& draft, const Place& place) {
    const ifc::EntityRoles& roles = *draft.traits(place.holder).roles;
    return roles.tree_rank != 0 && roles.to_side->index() == place.position &&
           !draft.record(place.holder).is_a("IfcRelFillsElement");
}

/// A part is where its whole is, so it has no container. No rule says so, and a side may have it otherwise.
bool are_rival_parents(const Draft& draft, const Claim& our, const Claim& their) {
    const auto has_kind_of = [&](Version side, const Claim& claim) {
        return draft.any_referrer(side, claim.target, [&](const Place& place) {
            return gives_parent(draft, place) &&
                   draft.record(place.holder).type_name() == draft.record(claim.place.holder).type_name();
        });
    };
    return our.side == ours && their.side == theirs && our.limit.name != their.limit.name &&
           !has_kind_of(ours, their) && !has_kind_of(theirs, our);
}

void add_rival_parents(const Draft& draft, std::vector<Claim> claims, std::vector<Rivals>& rivals) {
    std::erase_if(claims, [&](const Claim& claim) { return !gives_parent(draft, claim.place); });
    const auto are_alike = [](const Claim& a, const Claim& b) {
        return a.target == b.target && a.limit.name == b.limit.name && a.side == b.side;
    };
    claims.erase(std::unique(claims.begin(), claims.end(), are_alike), claims.end());
    for (const Claim& our : claims) {
        for (const Claim& their : std::ranges::equal_range(claims, our.target, {}, &Claim::target)) {
            if (are_rival_parents(draft, our, their)) rivals.emplace_back(our, their);
        }
    }
}

/// Each is ours and theirs.
std::vector<Rivals> find_rivals(const Workspace& work) {
    const Draft& draft = work.draft;
    std::vector<Claim> claims;
    for (const Key key : draft.touched()) {
        work.steps.count();
        if (!draft.is_present(key) || draft.has_old_references(key)) continue;
        const std::vector<Field>& fields = draft.traits(key).fields;
        for (std::size_t position = 0; position < fields.size(); ++position) {
            if (fields[position].is_limited) add_claims(draft, {key, position}, claims);
        }
    }
    std::ranges::sort(claims, {}, &Claim::rank);
    std::vector<Rivals> rivals;
    for (auto first = claims.begin(); first != claims.end();) {
        const auto last = std::find_if(first, claims.end(), [&](const Claim& claim) {
            return claim.target != first->target || claim.limit.name != first->limit.name;
        });
        const auto middle = std::find_if(first, last, [](const Claim& claim) { return claim.side == theirs; });
        for (auto our = first, their = middle; our != middle && their != last; ++our, ++their)
            rivals.emplace_back(*our, *their);
        first = last;
    }
    add_rival_parents(draft, std::move(claims), rivals);
    return rivals;
}

class ClaimSettler {
public:
    explicit ClaimSettler(const Workspace& work) : work_(work), draft_(work.draft) {}

    void settle(const Claim& our, const Claim& their) {
        if (our.place.holder == their.place.holder || !is_open(our) || !is_open(their) || !exceeds_limit(our)) return;
        const std::optional<Place> members = opposite_of(draft_, our.place);
        if (members && draft_.is_list(*members)) return;
        const Version winner = choose(our, their);
        const Claim& loser = winner == ours ? their : our;
        if (draft_.traits(loser.place.holder).roles->tree_rank != 0 &&
            meaning_of(merged, our.place) != meaning_of(merged, their.place)) {
            for (const Key parent : meaning_of(merged, loser.place))
                work_.settlement.unlink_placement(loser.target, parent);
        }
        if (draft_.is_list(loser.place) || !opposite_of(draft_, loser.place)) {
            work_.settlement.unlink(loser.place, loser.target);
        } else {
            work_.settlement.discard(loser.place.holder);
        }
        work_.settlement.finish();
    }

    void unite(const Claim& our, const Claim& their) {
        const std::optional<Place> into = opposite_of(draft_, our.place);
        const std::optional<Place> from = opposite_of(draft_, their.place);
        if (!into || !from || into == from || !is_open(our) || !is_open(their)) return;
        if (!draft_.is_list(*into) || !draft_.is_list(*from)) return;
        Keys members = draft_.targets(merged, *into);
        KeySet known(members.begin(), members.end());
        std::ranges::copy_if(draft_.targets(merged, *from), std::back_inserter(members),
                             [&](Key key) { return known.insert(key).second; });
        draft_.set_members(*into, std::move(members));
        draft_.set_present(from->holder, false);
    }

private:
    bool is_open(const Claim& claim) const { return draft_.refers(merged, claim.place, claim.target); }

    bool is_same_inverse(const Place& place, const Claim& claim) const {
        const Field field = draft_.traits(place.holder).at(place.position);
        const auto limit = field.is_limited
                               ? limit_of(draft_.record(place.holder), *field.attribute, draft_.record(claim.target))
                               : std::nullopt;
        return limit && limit->name == claim.limit.name;
    }

    bool exceeds_limit(const Claim& claim) const {
        if (claim.limit.most == 1) return true;
        const auto count = std::ranges::count_if(draft_.referrers(merged, claim.target),
                                                 [&](const Place& place) { return is_same_inverse(place, claim); });
        return static_cast<std::size_t>(count) > claim.limit.most;
    }

    /// What the link says: the other side of a relationship, or else the instance that refers.
    Keys meaning_of(View view, const Place& place) const {
        const std::optional<Place> opposite = opposite_of(draft_, place);
        return opposite ? draft_.targets(view, *opposite) : Keys{place.holder};
    }

    bool is_restored(const Claim& claim) const {
        return draft_.refers(base, claim.place, claim.target) &&
               meaning_of(base, claim.place) == meaning_of(merged, claim.place);
    }

    /// Whether a removal has moved the child from the one to the other.
    bool has_moved_up(const Claim& restored, const Claim& rival) const {
        constexpr int most_levels = 8;
        const Keys goal = meaning_of(merged, rival.place);
        Keys level = meaning_of(base, restored.place);
        for (int step = 0; step < most_levels && level.size() == 1 && !draft_.has(rival.side, level.front()); ++step) {
            const std::vector<TreeLink> parents = parents_of(draft_, base, level.front());
            if (parents.empty()) return false;
            level = {parents.front().to};
        }
        return level == goal;
    }

    bool are_equal(const Claim& our, const Claim& their) const {
        const Keys left = meaning_of(merged, our.place);
        const Keys right = meaning_of(merged, their.place);
        if (left == right) return true;
        if (left.size() != 1 || right.size() != 1 || !draft_.has(ours, left[0]) || !draft_.has(theirs, right[0]))
            return false;
        const auto is_mere_value = [&](Key key) {
            const Traits& traits = draft_.traits(key);
            return !traits.is_rooted && (!traits.stands_alone || !draft_.versions.is_in_base(key));
        };
        return is_mere_value(left[0]) && is_mere_value(right[0]) &&
               work_.content.of(ours, *draft_.versions.find(ours, left[0])) ==
                   work_.content.of(theirs, *draft_.versions.find(theirs, right[0]));
    }

    Version choose(const Claim& our, const Claim& their) const {
        if (is_restored(our)) return has_moved_up(our, their) ? ours : theirs;
        if (is_restored(their)) return has_moved_up(their, our) ? theirs : ours;
        if (are_equal(our, their)) return ours;
        Dispute dispute{"two-owners", "each side gave it another, and it can have only one", our.target,
                        std::string(our.limit.name)};
        const auto describe = [&](Version version, const Place& place) {
            const std::optional<Place> opposite = opposite_of(draft_, place);
            const std::optional<Value> value = opposite ? draft_.value(version, *opposite) : std::nullopt;
            dispute.texts[version] =
                value ? work_.conflicts.text_of(version, *value) : to_display_text(draft_.record(place.holder));
        };
        describe(ours, our.place);
        describe(theirs, their.place);
        draft_.any_referrer(base, our.target, [&](const Place& place) {
            if (is_same_inverse(place, our) || is_same_inverse(place, their)) describe(base, place);
            return dispute.texts[base].has_value();
        });
        return work_.conflicts.decide(std::move(dispute));
    }

    const Workspace& work_;
    Draft& draft_;
};

}  // namespace

void settle_claims(const Workspace& work) {
    for (const auto& [our, their] : find_rivals(work)) ClaimSettler(work).settle(our, their);
}

void unite_relationships(const Workspace& work) {
    for (const auto& [our, their] : find_rivals(work)) ClaimSettler(work).unite(our, their);
}

}  // namespace ifcstep::merging
