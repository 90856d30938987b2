#include "express/compile/program.hpp"

#include "base/text/concat.hpp"
#include "express/compile/compiler.hpp"
#include "express/parse/parser.hpp"

namespace ifcstep::express {
namespace {

class ProgramCompiler {
public:
    ProgramCompiler(Program& program, const Syntax& syntax)
        : program_(program), schema_(*program.schema), syntax_(syntax), globals_{program, syntax} {}

    void compile() {
        declare_members();
        for (const Type* type : schema_.types())
            for (const std::string& item : type->items()) globals_.enumeration_items.emplace(item, type);
        std::vector<Routine*> constants;
        for (const Variable& constant : syntax_.constants) {
            constants.push_back(&new_routine(constant.name));
            declare_once(globals_.constants, constant.name, constants.back());
        }
        for (const Algorithm& algorithm : syntax_.algorithms)
            if (algorithm.kind != Algorithm::Kind::rule)
                declare_once(globals_.callables, algorithm.name, Callable{&algorithm, &new_routine(algorithm.name)});

        for (std::size_t i = 0; i < constants.size(); ++i)
            RoutineCompiler(globals_, *constants[i]).formula(*syntax_.constants[i].value, syntax_.constants[i].type);
        for (const Type* type : schema_.types())
            program_.type_rules.push_back(rules_of(type->name(), syntax_.types[type->index()], nullptr));
        for (const Entity& entity : schema_.entities()) compile_entity(entity);
        for (const Algorithm& algorithm : syntax_.algorithms) compile_algorithm(algorithm);
    }

private:
    Routine& new_routine(std::string_view name) { return program_.routines.emplace_back(Routine{name}); }

    Rule new_rule(std::string_view owner, const Condition& condition) {
        return {text::concat(owner, '.', condition.label), program_.rule_count++, Routine{owner}};
    }

    void declare_members() {
        for (const Entity& entity : schema_.entities()) {
            const detail::EntityFacts& facts = detail::facts_of(schema_).entities[entity.index()];
            const auto declare = [&](const auto& members) {
                for (const auto& member : members) globals_.members[member.name].push_back(&entity);
            };
            declare(facts.attributes);
            declare(facts.inverses);
            declare(syntax_.entities[entity.index()].derived);
        }
    }

    std::vector<Rule> rules_of(std::string_view owner, const Behaviour& behaviour, const Entity* entity) {
        std::vector<Rule> rules;
        for (const Condition& condition : behaviour.conditions) {
            Rule& rule = rules.emplace_back(new_rule(owner, condition));
            RoutineCompiler compiler(globals_, rule.routine);
            compiler.declare_self(entity);
            rule.test = compiler.whole(condition.test);
        }
        return rules;
    }

    void compile_entity(const Entity& entity) {
        const Behaviour& behaviour = syntax_.entities[entity.index()];
        std::vector<Derivation>& derivations = program_.derivations.emplace_back();
        for (const DerivedAttribute& derived : behaviour.derived) {
            Routine& routine = new_routine(derived.name);
            RoutineCompiler compiler(globals_, routine);
            compiler.declare_self(&entity);
            compiler.formula(derived.value, derived.type);
            derivations.push_back({derived.name, derived.redeclares.name, &routine});
        }
        program_.entity_rules.push_back(rules_of(entity.name(), behaviour, &entity));
        for (const detail::UniqueFacts& unique : detail::facts_of(schema_).entities[entity.index()].uniques)
            for (const auto& [qualifier, name] : unique.attributes)
                if (!globals_.has_member(entity, name))
                    throw detail::SchemaFault(name, text::concat(entity.name(), " has no attribute ", name));
    }

    void compile_algorithm(const Algorithm& algorithm) {
        if (algorithm.kind != Algorithm::Kind::rule)
            RoutineCompiler(globals_, *globals_.callables[algorithm.name].routine).algorithm(algorithm);
        for (const Condition& condition : algorithm.conditions) {
            Rule& rule = program_.global_rules.emplace_back(new_rule(algorithm.name, condition));
            RoutineCompiler compiler(globals_, rule.routine);
            compiler.algorithm(algorithm);
            rule.test = compiler.whole(condition.test);
            for (const std::string_view name : algorithm.extents) rule.extents.push_back(&schema_.entity(name));
        }
    }

    Program& program_;
    const Schema& schema_;
    const Syntax& syntax_;
    Globals globals_;
};

}  // namespace

std::shared_ptr<const Program> compile(const std::shared_ptr<Source>& source) {
    return locating_faults(*source, [&] {
        Syntax syntax = parse_schema(source);
        // The schema's facts keep the source alive, and with it every name and excerpt in the program.
        auto program = std::make_shared<Program>(Program{detail::build_schema(std::move(syntax.facts))});
        ProgramCompiler(*program, syntax).compile();
        return program;
    });
}

std::optional<Role> find_role(const Schema& schema, std::string_view name) {
    const std::size_t point = name.rfind('.');
    if (point == std::string_view::npos) return std::nullopt;
    const Entity* entity = schema.find_entity(without_schema(name.substr(0, point)));
    const Attribute* attribute = entity != nullptr ? entity->find_attribute(name.substr(point + 1)) : nullptr;
    return attribute != nullptr ? std::optional(Role{entity, attribute}) : std::nullopt;
}

}  // namespace ifcstep::express
