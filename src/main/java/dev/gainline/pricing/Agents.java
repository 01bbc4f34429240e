package dev.gainline.pricing;

import static java.util.Objects.requireNonNull;

import dev.gainline.actuarial.Basis;
import dev.gainline.actuarial.Decrement;
import dev.gainline.actuarial.Policy;
import dev.gainline.event.Definition;
import dev.gainline.event.Event;
import dev.gainline.event.Refusal;
import dev.gainline.ledger.Standing;
import dev.gainline.study.Dimension;
import dev.gainline.study.Study;
import dev.gainline.study.StudyRequest;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The expected profit at issue of the business that each agent has written, by Lewis's formula: one for each cell of
 * age, class, terms and frequency, at the cell's own premium rate and the agent's first-year lapse rate.
 *
 * @param tag what the policies are grouped by; it need not be the agent
 */
public record Agents(String tag, List<Agent> agents) {
    private static final int MOST_TESTS = 150_000;
    private static final String UNTAGGED = "(none)";

    /**
     * One agent's business.
     *
     * @param observedLapse in the first policy year, if any was exposed
     * @param lapse as given, or else the observed rate as far as it is credible, and the basis's for the rest
     */
    public record Agent(
            String name,
            long policies,
            double sumAssured,
            double annualPremium,
            @Nullable Double observedLapse,
            double lapse,
            double profit) {}

    /** The policies of a block, as they stand at its clock. */
    public record Written(Definition definition, LocalDate clock, Study.Policies policies, String tag) {}

    private record Cell(
            int age,
            int frequency,
            int term,
            int premiumTerm,
            @Nullable String riskClass) {
        static Cell of(Policy policy) {
            return new Cell(policy.age(), policy.frequency(), policy.term(), policy.premiumTerm(), policy.riskClass());
        }
    }

    private static final class Volume {
        long policies;
        double size;
        double premium;

        void add(Policy policy) {
            policies++;
            size += policy.sumAssured().doubleValue();
            premium += policy.annualPremium().doubleValue();
        }
    }

    static Agents of(Written written, FiveFactorRequest request, ProfitTest test, Formula given) {
        // First, since it refuses a tag with too many values.
        Map<String, Study.Row> firstYears = firstYears(written, request.accuracy());
        Map<Cell, Volume> cells = new HashMap<>();
        Map<String, Map<Cell, Volume>> byAgent = new TreeMap<>();
        written.policies().forEach(facts -> {
            Event.Issue issue =
                    Standing.of(facts, written.definition().periods().start()).issue();
            if (issue != null) {
                Cell cell = Cell.of(issue.terms());
                cells.computeIfAbsent(cell, unused -> new Volume()).add(issue.terms());
                byAgent.computeIfAbsent(issue.tags().getOrDefault(written.tag(), UNTAGGED), unused -> new HashMap<>())
                        .computeIfAbsent(cell, unused -> new Volume())
                        .add(issue.terms());
            }
        });
        if (Set.of(UNTAGGED).containsAll(byAgent.keySet())) {
            throw new Refusal("by: no policy has the tag " + written.tag());
        } else if (request.needsTest()
                && cells.size() * request.sizes().size() * request.lapses().size() > MOST_TESTS) {
            throw new Refusal("past the limit of %d profit tests, with %d cells; give fewer sizes and lapses"
                    .formatted(MOST_TESTS, cells.size()));
        }
        Map<Cell, Formula> formulas = new HashMap<>();
        cells.forEach(
                (cell, volume) -> formulas.put(cell, request.needsTest() ? fit(cell, volume, request, test) : given));
        double basis = test.point().expected().lapse().at(0);
        List<Agent> agents = new ArrayList<>();
        byAgent.forEach(
                (name, business) -> agents.add(agent(name, business, formulas, firstYears.get(name), basis, request)));
        agents.sort(Comparator.comparingDouble(Agent::profit).reversed());
        return new Agents(written.tag(), agents);
    }

    private static Agent agent(
            String name,
            Map<Cell, Volume> business,
            Map<Cell, Formula> formulas,
            Study.@Nullable Row firstYear,
            double basis,
            FiveFactorRequest request) {
        BigDecimal rate = firstYear == null ? null : firstYear.rate();
        Double observed = rate == null ? null : Math.min(1, rate.doubleValue());
        double weighted = firstYear == null || observed == null
                ? basis
                : basis + firstYear.credibility().doubleValue() * (observed - basis);
        double lapse = request.agents().getOrDefault(name, weighted);
        return new Agent(
                name,
                business.values().stream().mapToLong(volume -> volume.policies).sum(),
                business.values().stream().mapToDouble(volume -> volume.size).sum(),
                business.values().stream().mapToDouble(volume -> volume.premium).sum(),
                observed,
                lapse,
                business.entrySet().stream()
                        .mapToDouble(cell -> cell.getValue().policies
                                * requireNonNull(formulas.get(cell.getKey()))
                                        .ofPolicy(cell.getValue().size / cell.getValue().policies, lapse))
                        .sum());
    }

    private static Formula fit(Cell cell, Volume volume, FiveFactorRequest request, ProfitTest test) {
        Policy average = new Policy(
                test.point().policy().issued(),
                cell.age(),
                BigDecimal.valueOf(volume.size / volume.policies),
                BigDecimal.valueOf(volume.premium / volume.policies),
                cell.frequency(),
                cell.term(),
                cell.premiumTerm(),
                cell.riskClass());
        String gap = volume.size == 0
                ? "their sums assured are 0"
                : new Basis(null, test.point().expected(), test.point().reserve()).gapFor(average);
        if (gap != null) {
            throw new Refusal("the policies issued at age %d for %d years cannot be tested: %s"
                    .formatted(cell.age(), cell.term(), gap));
        }
        return Formula.fit(request.pointsOf(test.with(test.point().with(average))));
    }

    private static Map<String, Study.Row> firstYears(Written written, double accuracy) {
        StudyRequest request = new StudyRequest(
                Decrement.LAPSE,
                written.definition().periods().start(),
                written.clock(),
                written.clock(),
                StudyRequest.Exposure.POLICY_YEAR,
                StudyRequest.Weight.COUNT,
                List.of(new Dimension("tag:" + written.tag()), new Dimension("policy-year")),
                StudyRequest.Anniversary.ENDED,
                0.95,
                accuracy);
        return Study.of(written.definition(), written.policies(), request).rows().stream()
                .filter(row -> row.labels().get(1).equals("1"))
                .collect(Collectors.toMap(row -> row.labels().get(0), row -> row, (first, second) -> first));
    }
}
