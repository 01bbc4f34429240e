package dev.gainline.testing;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A seeded block that uses every option of the model, and whose events break every rule that they may. */
public final class RandomBlock {
    private static final LocalDate START = LocalDate.of(2021, 3, 1);

    private final SplittableRandom random;
    private final boolean yearly;
    private final int policies;
    private final String definition;
    private final List<String> events = new ArrayList<>();

    public RandomBlock(long seed, int policies) {
        this.random = new SplittableRandom(seed);
        this.yearly = seed % 4 == 3;
        this.policies = policies;
        this.definition = anotherDefinition();
        IntStream.range(0, policies).forEach(n -> add(issue("P" + n)));
        IntStream.range(0, 4 * policies).forEach(n -> add(anyEvent()));
    }

    public String definition() {
        return definition;
    }

    public List<String> events() {
        return List.copyOf(events);
    }

    /** One that may replace it. */
    public String anotherDefinition() {
        return """
                currency: USD
                period: %s
                start: %s
                fed: %s
                product: {deathBenefit: [1, 0.9], cashValue: [0, 0.2, 0.5], annuity: %s, annuityFrequency: %s, maturityBenefit: 0.5}
                bases:
                  - {%s}
                  - {%s, from: %s}
                """.formatted(
                        yearly ? "year" : "month",
                        START,
                        pick("[premium, expense, benefit]", "[premium, expense, benefit]", "[expense]", "[]"),
                        pick("0", "0.05"),
                        yearly ? 1 : pick("1", "4", "12"),
                        basis(),
                        basis(),
                        date(0));
    }

    private String basis() {
        return ("expected: {interest: %s, mortality: {table: %s, scale: 9}, lapse: [0.2, 0.1], lapseTiming: %s, decrements: %s,"
                        + " expenses: {acquisition: {perPolicy: 90}, ofPremium: 0.04, perPolicy: 30, inflation: 0.03, perDeath: 150, perLapse: 20, perBenefit: 3}},"
                        + " reserve: {interest: 0.02, floor: %s, method: %s}")
                .formatted(
                        pick("0", "0.03", "0.06"),
                        pick("SULT", "SSSM"),
                        pick("uniform", "premiumDates"),
                        pick("independent", "dependent"),
                        pick("none", "zero"),
                        pick("gross", "net", "zeroized", "none", "factors, factors: [0, 0.1, 0.3]"));
    }

    /** In the short form of {@link Scene}. */
    public String anyEvent() {
        String policy = "P" + random.nextInt(policies + 3);
        return switch (random.nextInt(12)) {
            case 0 -> issue(policy);
            case 1, 2 -> "%s %s policy=%s".formatted(pick("death", "lapse"), date(-200), policy);
            case 3 ->
                "%s %s policy=%s amount=%s expense=%s paid=%s"
                        .formatted(pick("death", "lapse"), date(-200), policy, money(), money(), date(0));
            case 4 -> "investment %s rate=%s".formatted(date(0), BigDecimal.valueOf(random.nextInt(-300, 400), 4));
            case 5 -> "%s %s amount=%s%s".formatted(pick("investment", "transfer"), date(0), pick("", "-"), money());
            case 6 -> "void target=e" + random.nextInt(5 * policies + 5);
            default ->
                "%s %s amount=%s policy=%s"
                        .formatted(pick("premium", "premium", "expense", "benefit"), date(0), money(), policy);
        };
    }

    private String issue(String policy) {
        return "issue %s policy=%s age=%d sumAssured=%d annualPremium=%s frequency=%s term=%d"
                .formatted(
                        date(-900),
                        policy,
                        random.nextInt(20, 80),
                        random.nextInt(1, 500) * 1000,
                        money(),
                        yearly ? 1 : pick("1", "2", "4", "12"),
                        random.nextInt(1, 8));
    }

    private void add(String line) {
        events.add(Scene.toJson("e" + events.size(), line));
    }

    private LocalDate date(int earliest) {
        return START.plusDays(random.nextInt(earliest, 1000));
    }

    private BigDecimal money() {
        return BigDecimal.valueOf(random.nextInt(5_000_000), 3);
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
