package dev.gainline.simulation;

import static java.util.Objects.requireNonNull;

import dev.gainline.actuarial.Contract;
import dev.gainline.actuarial.Decrement;
import dev.gainline.actuarial.Expectation;
import dev.gainline.actuarial.Expenses;
import dev.gainline.actuarial.Periods;
import dev.gainline.actuarial.Policy;
import dev.gainline.actuarial.Projection;
import dev.gainline.actuarial.Valuation;
import dev.gainline.event.Definition;
import dev.gainline.event.Event;
import dev.gainline.event.Event.Flow;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** One block's policies, living through the months. */
final class SimulatedBlock {
    private static final double CLAIM_DELAY_DAYS = 18;
    private static final double MISTAKEN_LAPSES = 0.0001;
    private static final int DAYS_TO_NOTICE = 9;

    private final Definition definition;
    private final String block;
    private final Scenario.Shocks shocks;
    private final int policies;
    private final Sales sales;
    private final Valuation valuation;
    private final Dice lives;
    private final Dice office;
    private final BitSet gone = new BitSet();
    private final Consumer<Happening> out;

    SimulatedBlock(
            Scenario scenario, Plan plan, Definition definition, int policies, Dice dice, Consumer<Happening> out) {
        this.definition = definition;
        this.block = definition.block();
        this.shocks = scenario.shocks();
        this.policies = policies;
        this.sales = new Sales(plan, definition, definition.periods().lastDay(scenario.months() - 1), dice.of(0));
        this.valuation = new Valuation(definition.bases().get(0), definition.periods());
        this.lives = dice.of(1);
        this.office = dice.of(2);
        this.out = out;
    }

    void live(int period) {
        Periods periods = definition.periods();
        YearMonth month = YearMonth.from(periods.firstDay(period));
        Office accounts = new Office(definition, month);
        for (int number = gone.nextClearBit(0); number < policies; number = gone.nextClearBit(number + 1)) {
            Policy policy = sales.policy(number);
            int issued = periods.containing(policy.issued());
            if (period == Math.max(0, issued)) {
                // Old business is taken on before anything else happens.
                out.accept(new Happening(
                        issued < 0 ? periods.start().minusDays(1) : policy.issued(),
                        new Event.Issue("i" + number, block, nameOf(number), policy, sales.tags(number))));
            }
            if (period == issued) {
                accounts.spend(
                        Office.Category.ACQUISITION,
                        policy.issued(),
                        valuation.expected().expenses().acquisition().of(policy));
            }
            if (period >= issued) {
                live(number, definition.contractFor(policy), period - issued, month, accounts);
            }
        }
        accounts.report(shocks, office.of(period).roll(), out);
    }

    private void live(int number, Contract contract, int k, YearMonth month, Office accounts) {
        SplittableRandom random = lives.of(number).of(k).roll();
        Projection projection = valuation.project(contract);
        Expectation due = projection.at(k);
        LocalDate dueDate = contract.dueDate(k);
        Fate fate = Fate.draw(
                due,
                dueDate,
                valuation.expected().lapseTiming(),
                shocks.lapseFactor(
                        month, () -> requireNonNull(sales.tags(number).get("agent"))),
                random);
        if (fate == null || !contract.leavesEarly(fate.cause(), fate.date())) {
            pay("p", Flow.PREMIUM, number, k, dueDate, due.premium());
            pay("b", Flow.BENEFIT, number, k, dueDate, due.benefit());
            accounts.spend(Office.Category.COMMISSION, dueDate, projection.commission(k));
            accounts.spend(Office.Category.ADMINISTRATION, dueDate, due.expense() - projection.commission(k));
        }
        if (fate != null) {
            leave(number, contract, fate, random);
        } else if (due.lapses() > 0 && random.nextDouble() < MISTAKEN_LAPSES) {
            String mistake = "m" + number + "-" + k;
            out.accept(new Happening(
                    dueDate,
                    new Event.Exit(
                            mistake, block, Decrement.LAPSE, dueDate, nameOf(number), null, BigDecimal.ZERO, null)));
            out.accept(
                    new Happening(dueDate.plusDays(DAYS_TO_NOTICE), new Event.Voiding("v" + mistake, block, mistake)));
        }
        gone.set(number, fate != null || k == contract.steps());
    }

    private void pay(String letter, Flow flow, int number, int k, LocalDate date, double amount) {
        if (amount != 0) {
            out.accept(new Happening(
                    date,
                    new Event.Cash(
                            letter + number + "-" + k,
                            block,
                            flow,
                            date,
                            definition.cents().round(amount).stripTrailingZeros(),
                            nameOf(number),
                            null)));
        }
    }

    private void leave(int number, Contract contract, Fate fate, SplittableRandom random) {
        boolean death = fate.cause() == Decrement.DEATH;
        Expenses expenses = valuation.expected().expenses();
        LocalDate sent = fate.date().plusDays(death ? Math.round(CLAIM_DELAY_DAYS * random.nextExponential()) : 0);
        BigDecimal cost = definition
                .cents()
                .round(death ? expenses.perDeath() : expenses.perLapse())
                .stripTrailingZeros();
        out.accept(new Happening(
                sent,
                new Event.Exit(
                        "x" + number,
                        block,
                        fate.cause(),
                        fate.date(),
                        nameOf(number),
                        contract.benefitFor(fate.cause(), fate.date()).stripTrailingZeros(),
                        cost,
                        null)));
    }

    private static String nameOf(int number) {
        return "P" + (1_000_000 + number);
    }
}
