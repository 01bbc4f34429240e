package dev.gainline.earnings;

import dev.gainline.event.Event.Flow;
import dev.gainline.event.Source;
import dev.gainline.money.MinorUnit;
import dev.gainline.statement.Effects;
import dev.gainline.statement.Experience;
import dev.gainline.statement.Statement;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** A gain, as the few amounts that it is the sum of. */
public final class Breakdown {
    private final Source source;
    private final List<Statement> statements;
    private final MinorUnit cents;
    private final List<Term> terms = new ArrayList<>();

    public record Term(String key, String label, String explanation, BigDecimal amount) {}

    /** One period's gain from interest, premiums or benefits, beside the rates or amounts that it comes from. */
    public record Period(Report.Column period, BigDecimal actual, BigDecimal expected, BigDecimal gain) {
        public static Period of(Statement statement, Source source) {
            Experience all = statement.experience();
            Experience.Comparison flow = source == Source.INTEREST
                    ? new Experience.Comparison(
                            all.investment().actual(), all.investment().expected())
                    : source == Source.PREMIUM ? all.premiums() : all.benefits();
            return new Period(
                    Report.Column.of(List.of(statement)),
                    flow.actual(),
                    flow.expected(),
                    statement.profit().gains().from(source));
        }
    }

    private Breakdown(Source source, List<Statement> statements, MinorUnit cents) {
        this.source = source;
        this.statements = statements;
        this.cents = cents;
    }

    /** The last term is the gain itself, as published. {@code listed} are the exits or the categories of expense. */
    public static List<Term> of(Source source, List<Statement> statements, MinorUnit cents, Ranking.Ranked<?> listed) {
        Breakdown breakdown = new Breakdown(source, statements, cents);
        switch (source) {
            case INTEREST ->
                breakdown.add(
                        "alone",
                        "Return above the expected",
                        "The earned rate less the expected one, on the reserve and the cash that were expected.",
                        s -> s.effects().alone().interest());
            case MORTALITY -> breakdown.exits("deaths", Experience::deathStrain, listed);
            case LAPSE -> breakdown.exits("lapses", Experience::lapseStrain, listed);
            case EXPENSE -> breakdown.expenses(listed);
            case PREMIUM -> breakdown.cash("Premiums", Experience::premiums, BigDecimal.ONE);
            case BENEFIT -> breakdown.cash("Benefits", Experience::benefits, BigDecimal.ONE.negate());
        }
        return breakdown.finish();
    }

    private void exits(String name, Function<Experience, Experience.Comparison> strain, Ranking.Ranked<?> listed) {
        add(
                "expected",
                "Strain expected",
                "What %s were expected to cost so far, beyond the reserves that they release.".formatted(name),
                s -> strain.apply(s.experience()).expected());
        put(
                "listed",
                "Less the strain of the %s below".formatted(name),
                "What they did cost, beyond their reserves.",
                listed.total().negate());
        unlisted(sum(s -> strain.apply(s.experience()).actual()), listed, 4);
    }

    private void expenses(Ranking.Ranked<?> listed) {
        add(
                "expected",
                "Expenses expected",
                "What the basis allows for the policies that were in force, issued or settled.",
                s -> s.experience().expenses().expected());
        put(
                "listed",
                "Less the expenses below",
                "What was booked.",
                listed.total().negate());
        BigDecimal actual = sum(s -> s.experience().expenses().actual());
        if (statements.stream().anyMatch(s -> s.assumed().contains(Flow.EXPENSE))) {
            put(
                    "assumed",
                    "Less those taken as expected",
                    "The block is not fed its expenses.",
                    listed.total().subtract(actual));
        } else {
            unlisted(actual, listed, 1);
        }
        // Settling falls at the period's end, and so loses no interest.
        timing(Experience::runningExpenses, BigDecimal.ONE.negate());
    }

    private void cash(String name, Function<Experience, Experience.Comparison> flow, BigDecimal sign) {
        add(
                "actual",
                name + " booked",
                "As events reported them.",
                s -> flow.apply(s.experience()).actual().multiply(sign));
        add(
                "expected",
                name + " due",
                "From the policies that were in force on their due dates.",
                s -> flow.apply(s.experience()).expected().multiply(sign).negate());
        timing(flow, sign);
    }

    private void timing(Function<Experience, Experience.Comparison> flow, BigDecimal sign) {
        Function<Statement, BigDecimal> excess = s -> flow.apply(s.experience()).excess();
        Function<Statement, BigDecimal> toCome = s -> s.stillDue(flow.apply(s.experience()));
        addUnlessZero(
                "pending",
                "Still expected",
                "What is due in the open period and not booked yet. It is no gain or loss until the period ends.",
                s -> toCome.apply(s).multiply(sign));
        addUnlessZero(
                "interest",
                "Interest on the difference",
                "At the expected rate, from the period's start to its end.",
                s -> excess.apply(s)
                        .add(toCome.apply(s))
                        .multiply(sign)
                        .multiply(s.experience().investment().expected()));
    }

    /** Details are copied after statements are, so for a moment they may fall short. */
    private void unlisted(BigDecimal actual, Ranking.Ranked<?> listed, int roundingsEach) {
        BigDecimal missing = listed.total().subtract(actual);
        BigDecimal rounding =
                cents.times(1).multiply(BigDecimal.valueOf(listed.count() * roundingsEach / 2 + statements.size()));
        if (missing.abs().compareTo(rounding) > 0) {
            put("unlisted", "Not listed yet", "The details are still catching up with the statements.", missing);
        }
    }

    private List<Term> finish() {
        addUnlessZero(
                "shared",
                "Shared with other sources",
                "Its part of what two sources did together, such as an extra return on extra cash.",
                this::shared);
        BigDecimal gain = sum(s -> s.profit().gains().from(source));
        BigDecimal rounding = terms.stream().map(Term::amount).reduce(gain, BigDecimal::subtract);
        if (rounding.signum() != 0) {
            put("rounding", "Rounding", "What is left when each amount is rounded to the cent.", rounding);
        }
        put(
                "gain",
                EarningsLines.name(source) + (gain.signum() < 0 ? " loss" : " gain"),
                "The figure in the statements.",
                gain);
        return List.copyOf(terms);
    }

    /** Expenses above are as booked, which already counts the whole of their joint effects with deaths and lapses. */
    private BigDecimal shared(Statement statement) {
        return statement.effects().joint().stream()
                .filter(joint -> source == Source.EXPENSE && joint.source() == Source.EXPENSE)
                .map(Effects.Joint::amount)
                .reduce(statement.effects().shared(source), BigDecimal::subtract);
    }

    private void addUnlessZero(String key, String label, String explanation, Function<Statement, BigDecimal> amount) {
        if (sum(amount).signum() != 0) {
            add(key, label, explanation, amount);
        }
    }

    private void add(String key, String label, String explanation, Function<Statement, BigDecimal> amount) {
        put(key, label, explanation, sum(amount));
    }

    private void put(String key, String label, String explanation, BigDecimal amount) {
        terms.add(new Term(key, label, explanation, cents.round(amount)));
    }

    private BigDecimal sum(Function<Statement, BigDecimal> amount) {
        return cents.round(statements.stream().map(amount).reduce(BigDecimal.ZERO, BigDecimal::add));
    }
}
