package dev.gainline.simulation;

import dev.gainline.actuarial.Policy;
import dev.gainline.event.Definition;
import dev.gainline.pricing.ModelPoint;
import dev.gainline.pricing.Tariff;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** A block's policies. Each is drawn afresh from its number whenever it is wanted, so none need be kept. */
final class Sales {
    private static final double IN_FORCE_AT_START = 0.75;
    private static final int YEARS_OF_OLD_BUSINESS = 6;
    private static final double PROFIT_LOADING = 1.08;
    private static final int AGENTS = 50;
    private static final List<Integer> FREQUENCIES = List.of(12, 12, 12, 4, 2, 1, 1, 1);
    private static final List<String> CLASSES = List.of("F", "M");
    private static final List<String> CHANNELS = List.of("agency", "bank", "broker", "direct");

    private final Plan plan;
    private final Definition definition;
    private final LocalDate lastDay;
    private final Dice dice;
    private final Map<Cell, Tariff> tariffs = new HashMap<>();

    private record Cell(int age, int term, String riskClass) {}

    Sales(Plan plan, Definition definition, LocalDate lastDay, Dice dice) {
        this.plan = plan;
        this.definition = definition;
        this.lastDay = lastDay;
        this.dice = dice;
    }

    Policy policy(int number) {
        SplittableRandom random = dice.of(number).roll();
        LocalDate start = definition.periods().start();
        LocalDate issued = random.nextDouble() < IN_FORCE_AT_START
                ? Dice.day(start.minusYears(YEARS_OF_OLD_BUSINESS), start.minusDays(1), random)
                : Dice.day(start, lastDay, random);
        int age = random.nextInt(plan.youngest, plan.oldest + 1);
        Cell cell = new Cell(
                age,
                plan.terms.isEmpty() ? Policy.LIMITING_AGE - age : Dice.pick(plan.terms, random),
                Dice.pick(CLASSES, random));
        long size = 1000 * Math.max(1, Math.round(plan.usualSize * StrictMath.exp(0.5 * random.nextGaussian()) / 1000));
        Tariff tariff = tariffs.computeIfAbsent(cell, this::price);
        long premium = Math.round(PROFIT_LOADING * tariff.premiumFor((double) size));
        return policy(cell, issued, size, premium, plan == Plan.ANNUITY ? 1 : Dice.pick(FREQUENCIES, random));
    }

    Map<String, String> tags(int number) {
        int agent = dice.of(number).of(1).roll().nextInt(AGENTS);
        return Map.of("agent", "A" + (100 + agent), "channel", CHANNELS.get(agent % CHANNELS.size()));
    }

    /** The premium that just breaks even. */
    private Tariff price(Cell cell) {
        return Tariff.of(
                ModelPoint.of(definition, policy(cell, definition.periods().start(), plan.usualSize, 0, 1)));
    }

    private Policy policy(Cell cell, LocalDate issued, long size, long premium, int frequency) {
        return new Policy(
                issued,
                cell.age(),
                BigDecimal.valueOf(size).stripTrailingZeros(),
                BigDecimal.valueOf(premium).stripTrailingZeros(),
                frequency,
                cell.term(),
                plan == Plan.ANNUITY ? 1 : cell.term(),
                cell.riskClass());
    }
}
