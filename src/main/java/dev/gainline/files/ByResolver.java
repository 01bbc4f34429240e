package dev.gainline.files;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gainline.actuarial.ByPolicy;
import dev.gainline.actuarial.Policy;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A product or a basis that may hold {@code by} keys. It is parsed once for each distinct set of branches that policies
 * take, by the ordinary parser, whose {@link Value}s step through each {@code by} as they reach it.
 */
final class ByResolver<T> implements ByPolicy<T> {
    /** When more sets of branches than this have been met, they are forgotten, and parsed again as they come. */
    private static final int MOST_KEPT = 10_000;

    /** A limit on the work of checking every branch. It allows a thousand labels beside a dozen select tables. */
    private static final int MOST_VALUES_CHECKED = 40_000_000;

    private final Value part;
    private final Function<Value, T> parser;
    private final String json;
    private final IdentityHashMap<JsonNode, ByChoice> choices = new IdentityHashMap<>();

    /** For each branch, the steps that lead to it from the top, itself included. */
    private final List<List<Step>> routes = new ArrayList<>();

    private final T first;
    private volatile AtomicReferenceArray<@Nullable Known<T>> known = new AtomicReferenceArray<>(1);
    private int kept;
    private int valuesChecked;

    private record Step(ByChoice choice, int branch) {}

    /** A tree of the choices that the parser has met, in the order that it met them, with what it gave at each end. */
    private sealed interface Known<T> {}

    private record Fork<T>(ByChoice choice, AtomicReferenceArray<@Nullable Known<T>> next) implements Known<T> {}

    private record Outcome<T>(@Nullable T value, @Nullable String gap) implements Known<T> {}

    /** Throws {@link BadInput} if any branch is wrong. */
    ByResolver(Value given, Function<Value, T> parser) {
        // A copy, since it is read again long after the caller has done with its own tree.
        this.part = new Value(given.path(), given.node().deepCopy(), given.context());
        this.parser = parser;
        this.json = JsonTrees.canonical(part.node());
        findChoices(part, List.of());
        this.first = parse(choice -> 0);
        if (part.context().checksLimits()) {
            checkEveryBranch();
        }
    }

    /** As it is with the first branch of each {@code by}. */
    T first() {
        return first;
    }

    boolean varies() {
        return !choices.isEmpty();
    }

    @Override
    public @Nullable T valueFor(Policy policy, Map<String, String> tags) {
        return outcomeFor(policy, tags).value();
    }

    @Override
    public @Nullable String gapFor(Policy policy, Map<String, String> tags) {
        return outcomeFor(policy, tags).gap();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ByResolver<?> resolver && json.equals(resolver.json);
    }

    @Override
    public int hashCode() {
        return json.hashCode();
    }

    private void findChoices(Value value, List<Step> route) {
        if (ByChoice.isOne(value.node())) {
            ByChoice choice = new ByChoice(value);
            choices.put(value.node(), choice);
            for (int branch = 0; branch < choice.branches().size(); branch++) {
                List<Step> longer = Stream.concat(route.stream(), Stream.of(new Step(choice, branch)))
                        .toList();
                routes.add(longer);
                findChoices(choice.branches().get(branch), longer);
            }
        } else if (value.node().isObject()) {
            value.node().forEachEntry((key, inner) -> findChoices(value.get(key), route));
        } else {
            IntStream.range(0, value.node().size())
                    .filter(index -> value.node().get(index).isContainerNode())
                    .forEach(index -> findChoices(value.get(index), route));
        }
    }

    /** Each parse heads for one branch that has not been checked, and takes unchecked ones elsewhere too. */
    private void checkEveryBranch() {
        Map<ByChoice, BitSet> checked = new HashMap<>();
        choices.values().forEach(choice -> checked.put(choice, new BitSet()));
        for (List<Step> route : routes) {
            Step last = route.get(route.size() - 1);
            if (!requireNonNull(checked.get(last.choice())).get(last.branch())) {
                Map<ByChoice, Integer> taken = route.stream().collect(Collectors.toMap(Step::choice, Step::branch));
                Set<ByChoice> reached = new HashSet<>();
                parse(choice -> {
                    reached.add(choice);
                    return taken.computeIfAbsent(
                            choice,
                            unused -> requireNonNull(checked.get(choice)).nextClearBit(0)
                                    % choice.branches().size());
                });
                reached.forEach(choice -> requireNonNull(checked.get(choice)).set(requireNonNull(taken.get(choice))));
            }
            if (valuesChecked > MOST_VALUES_CHECKED) {
                throw part.bad("has too many labels beside such large tables to be checked; split the block in two");
            }
        }
    }

    private Outcome<T> outcomeFor(Policy policy, Map<String, String> tags) {
        Known<T> at = known.get(0);
        while (at instanceof Fork<T> fork) {
            int branch = fork.choice().branchFor(policy, tags);
            if (branch == ByChoice.NO_BRANCH) {
                return new Outcome<>(null, fork.choice().gapFor(policy, tags));
            }
            at = fork.next().get(branch);
        }
        return at != null ? (Outcome<T>) at : resolve(policy, tags);
    }

    private synchronized Outcome<T> resolve(Policy policy, Map<String, String> tags) {
        Set<Step> steps = new LinkedHashSet<>();
        try {
            Outcome<T> outcome = new Outcome<>(
                    parse(choice -> {
                        int branch = choice.branchFor(policy, tags);
                        if (branch == ByChoice.NO_BRANCH) {
                            throw new BadInput(choice.gapFor(policy, tags));
                        }
                        steps.add(new Step(choice, branch));
                        return branch;
                    }),
                    null);
            remember(steps, outcome);
            return outcome;
        } catch (BadInput gap) {
            return new Outcome<>(null, gap.reason());
        }
    }

    private void remember(Set<Step> steps, Outcome<T> outcome) {
        if (++kept > MOST_KEPT) {
            known = new AtomicReferenceArray<>(1);
            kept = 1;
        }
        AtomicReferenceArray<@Nullable Known<T>> slots = known;
        int slot = 0;
        for (Step step : steps) {
            if (slots.get(slot) == null) {
                slots.set(
                        slot,
                        new Fork<>(
                                step.choice(),
                                new AtomicReferenceArray<>(
                                        step.choice().branches().size())));
            }
            slots = ((Fork<T>) requireNonNull(slots.get(slot))).next();
            slot = step.branch();
        }
        slots.set(slot, outcome);
    }

    private T parse(ToIntFunction<ByChoice> branchOf) {
        Value.Context choosing = new Value.Context() {
            @Override
            public boolean checksLimits() {
                return part.context().checksLimits();
            }

            @Override
            public Value choose(Value value) {
                valuesChecked++;
                ByChoice choice = choices.get(value.node());
                return choice == null
                        ? value
                        : choose(choice.branches()
                                .get(branchOf.applyAsInt(choice))
                                .in(this));
            }
        };
        return parser.apply(choosing.choose(part.in(choosing)));
    }
}
