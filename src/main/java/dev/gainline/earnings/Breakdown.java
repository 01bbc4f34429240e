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
import org.jspecify.annotations.Nullable;

/** A gain, as the few amounts that it is the sum of. */
public final class Breakdown {
    private final ProfitLine line;
    private final List<Statement> statements;
    private final MinorUnit cents;
    private final List<Term> terms = new ArrayList<>();

    public record Term(String key, String label, String explanation, BigDecimal amount) {}

    /**
     * One period's gain, beside the rates or amounts that it comes from.
     *
     * @param actual null, as is {@code expected}, for a line that does not come from one such pair
     */
    public record Period(
            Report.Column period,
            @Nullable BigDecimal actual,
            @Nullable BigDecimal expected,
            BigDecimal gain) {
        public static Period of(Statement statement, Source source) {
            return of(statement, ProfitLine.of(source));
        }

        public static Period of(Statement statement, ProfitLine line) {
            Experience all = statement.experience();
            Experience.Comparison flow = switch (line.detail()) {
                case RETURNS ->
                    new Experience.Comparison(
                            all.investment().actual(), all.investment().expected());
                case PREMIUMS -> all.premiums();
                case BENEFITS -> all.benefits();
                case EXPENSES -> all.expenses();
                case DEATHS -> all.deathStrain();
                case LAPSES -> all.lapseStrain();
                case ALTERATIONS, VALUATIONS, PERIODS, NONE -> null;
            };
            return new Period(
                    Report.Column.of(List.of(statement)),
                    flow == null ? null : flow.actual(),
                    flow == null ? null : flow.expected(),
                    line.amountIn(statement.profit()));
        }
    }

    private Breakdown(ProfitLine line, List<Statement> statements, MinorUnit cents) {
        this.line = line;
        this.statements = statements;
        this.cents = cents;
    }

    public static List<Term> of(Source source, List<Statement> statements, MinorUnit cents, Ranking.Ranked<?> listed) {
        return of(ProfitLine.of(source), statements, cents, listed);
    }

    /** The last term is the gain itself, as published. {@code listed} are the details that the line has. */
    public static List<Term> of(
            ProfitLine line, List<Statement> statements, MinorUnit cents, Ranking.Ranked<?> listed) {
        Breakdown breakdown = new Breakdown(line, statements, cents);
        switch (line.detail()) {
            case RETURNS ->
                breakdown.add(
                        "alone",
                        "Return above the expected",
                        "The earned rate less the expected one, on the reserve and the cash that were expected.",
                        s -> s.effects().alone().interest());
            case DEATHS -> breakdown.exits("deaths", Experience::deathStrain, listed);
            case LAPSES -> breakdown.exits("lapses", Experience::lapseStrain, listed);
            case EXPENSES -> breakdown.expenses(listed);
            case PREMIUMS -> breakdown.cash("Premiums", Experience::premiums, BigDecimal.ONE);
            case BENEFITS -> breakdown.cash("Benefits", Experience::benefits, BigDecimal.ONE.negate());
            case ALTERATIONS -> breakdown.alterations(listed);
            case VALUATIONS -> breakdown.valuations(listed, BigDecimal.ZERO);
            case PERIODS, NONE -> breakdown.add("alone", "By itself", line.explanation(), breakdown::alone);
        }
        return breakdown.finish();
    }

    /** The valuation line, where the block has valuations of its own beside those of the {@code listed} policies. */
    public static List<Term> ofValuations(
            List<Statement> statements, MinorUnit cents, Ranking.Ranked<?> listed, BigDecimal ofBlock) {
        Breakdown breakdown = new Breakdown(ProfitLine.VALUATION, statements, cents);
        breakdown.valuations(listed, ofBlock);
        return breakdown.finish();
    }

    private void alterations(Ranking.Ranked<?> listed) {
        put(
                "listed",
                "The alterations and terminations below",
                "The reserves that they released, less what they paid and the premiums that they gave up. None is expected, so all of it is a gain or a loss.",
                listed.total());
        unlisted(sum(this::alone).subtract(listed.total()), listed, 3);
    }

    private void valuations(Ranking.Ranked<?> listed, BigDecimal ofBlock) {
        put(
                "listed",
                "Valuations of policies",
                "For each policy, the fall in the amount by which its stated reserve exceeds the model's.",
                listed.total());
        if (ofBlock.signum() != 0) {
            put(
                    "block",
                    "Valuations of the whole block",
                    "The fall in the amount by which the block's stated reserve exceeds those of its policies together.",
                    ofBlock);
        }
        unlisted(sum(this::alone).subtract(listed.total()).subtract(ofBlock), listed, 2 * statements.size());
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
        unlisted(listed.total().subtract(sum(s -> strain.apply(s.experience()).actual())), listed, 4);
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
            unlisted(listed.total().subtract(actual), listed, 1);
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
    private void unlisted(BigDecimal missing, Ranking.Ranked<?> listed, int roundingsEach) {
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
        BigDecimal gain = sum(s -> line.amountIn(s.profit()));
        BigDecimal rounding = terms.stream().map(Term::amount).reduce(gain, BigDecimal::subtract);
        if (rounding.signum() != 0) {
            put("rounding", "Rounding", "What is left when each amount is rounded to the cent.", rounding);
        }
        put("gain", line.brief() + (gain.signum() < 0 ? " loss" : " gain"), "The figure in the statements.", gain);
        return List.copyOf(terms);
    }

    private BigDecimal alone(Statement statement) {
        Source source = line.source();
        return source == null
                ? line.amountIn(statement.profit())
                : statement.effects().alone().from(source);
    }

    /** Expenses above are as booked, which already counts the whole of their joint effects with deaths and lapses. */
    private BigDecimal shared(Statement statement) {
        Source source = line.source();
        if (source == null) {
            return BigDecimal.ZERO;
        }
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
