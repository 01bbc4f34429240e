package dev.gainline.files;

import dev.gainline.actuarial.Assumptions;
import dev.gainline.actuarial.Assumptions.Decrements;
import dev.gainline.actuarial.Assumptions.LapseTiming;
import dev.gainline.actuarial.Basis;
import dev.gainline.actuarial.DeathRates;
import dev.gainline.actuarial.Expenses;
import dev.gainline.actuarial.LifeTable;
import dev.gainline.actuarial.Makeham;
import dev.gainline.actuarial.Mortality;
import dev.gainline.actuarial.Policy;
import dev.gainline.actuarial.RateTable;
import dev.gainline.actuarial.ReserveBasis;
import dev.gainline.actuarial.Schedule;
import dev.gainline.actuarial.SelectTable;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads one basis of a definition. The ranges are wide, but keep every projection finite. */
public final class Bases {
    private static final String[] ASSUMPTIONS = {
        "interest", "mortality", "lapse", "lapseTiming", "decrements", "expenses"
    };
    private static final String[] RESERVE = Stream.concat(
                    Stream.of("method", "factors", "floor"), Stream.of(ASSUMPTIONS))
            .toArray(String[]::new);
    private static final List<String> MORTALITIES = List.of("table", "makeham", "rates", "classes");
    private static final int CLASSES = 200;
    public static final Range INTEREST = Range.of("-0.05", "1");
    public static final Range INFLATION = Range.of("-0.25", "0.25");
    public static final Range CHANCE = Range.of("0", "1");
    public static final Range SCALE = Range.of("0", "100");
    private static final Range AGEING = Range.of("1", "2");
    private static final Range FACTOR = Range.of("-1000", "1000");
    public static final Range COST = Range.of("0", "1e9");
    private static final Range PER_THOUSAND = Range.of("0", "1000");
    public static final Range OF_PREMIUM = Range.of("0", "10");

    private Bases() {}

    static Basis of(Value basis) {
        Value expected = basis.get("expected").withKeys(ASSUMPTIONS);
        return new Basis(
                basis.get("from").orNull(Value::date),
                assumptions(expected::get),
                reserve(basis.get("reserve"), expected));
    }

    /** What it leaves out is as expected. */
    public static ReserveBasis reserve(Value reserve, Value expected) {
        reserve.withKeys(RESERVE);
        ReserveBasis.Method method =
                reserve.get("method").or(ReserveBasis.Method.GROSS, value -> value.oneOf(ReserveBasis.Method.values()));
        Value factors = reserve.get("factors");
        if (method != ReserveBasis.Method.FACTORS && !factors.absent()) {
            throw factors.bad("only read by method: factors");
        }
        return new ReserveBasis(
                method,
                assumptions(key -> reserve.get(key).absent() ? expected.get(key) : reserve.get(key)),
                method == ReserveBasis.Method.FACTORS ? factors.schedule(FACTOR) : Schedule.ZERO,
                reserve.get("floor").or(ReserveBasis.Floor.NONE, value -> value.oneOf(ReserveBasis.Floor.values())));
    }

    private static Assumptions assumptions(Function<String, Value> keys) {
        return new Assumptions(
                keys.apply("interest").schedule(INTEREST),
                mortality(keys.apply("mortality")),
                keys.apply("lapse").schedule(CHANCE, Schedule.ZERO),
                keys.apply("lapseTiming").or(LapseTiming.UNIFORM, value -> value.oneOf(LapseTiming.values())),
                keys.apply("decrements").or(Decrements.INDEPENDENT, value -> value.oneOf(Decrements.values())),
                expenses(keys.apply("expenses")));
    }

    public static Mortality mortality(Value value) {
        if (!value.node().isObject()) {
            return standardTable(value);
        }
        value.withKeys("table", "makeham", "fromAge", "rates", "select", "classes", "file", "scale");
        List<String> given =
                MORTALITIES.stream().filter(key -> !value.get(key).absent()).toList();
        if (given.size() != 1) {
            throw value.bad("expected just one of " + String.join(", ", MORTALITIES));
        } else if (value.get("rates").absent()
                && !(value.get("fromAge").absent() && value.get("select").absent())) {
            throw value.bad("fromAge and select only go with rates");
        }
        Value source = value.get(given.get(0));
        Mortality mortality = switch (given.get(0)) {
            case "table" -> standardTable(source);
            case "makeham" -> makeham(source.withKeys("a", "b", "c"));
            case "rates" -> new LifeTable(table(value));
            default -> classes(source);
        };
        return mortality.scaled(value.get("scale").or(1.0, scale -> scale.estimate(SCALE)));
    }

    private static DeathRates table(Value value) {
        RateTable ultimate =
                new RateTable(value.get("fromAge").whole(0, Policy.LIMITING_AGE), rates(value.get("rates")));
        Value select = value.get("select").withKeys("fromAge", "rates");
        if (select.absent()) {
            return ultimate;
        }
        int fromAge = select.get("fromAge").whole(0, Policy.LIMITING_AGE);
        List<Schedule> rows = select.get("rates").list(Policy.LIMITING_AGE + 30, Bases::rates);
        for (int row = 0; row < rows.size(); row++) {
            if (fromAge + row + rows.get(row).length() < ultimate.fromAge()) {
                throw select.get("rates").get(row).bad("ends before the ultimate rates begin");
            }
        }
        return new SelectTable(fromAge, rows, ultimate);
    }

    private static Schedule rates(Value rates) {
        if (!rates.node().isArray()) {
            throw rates.expected("a list of rates");
        }
        return rates.schedule(CHANCE);
    }

    private static Mortality standardTable(Value name) {
        return new LifeTable(name.oneOf(List.of("SULT", "SSSM")).equals("SULT") ? Makeham.SULT : Makeham.SSSM);
    }

    private static Mortality makeham(Value law) {
        return new LifeTable(new Makeham(
                law.get("a").estimate(CHANCE),
                law.get("b").estimate(CHANCE),
                law.get("c").estimate(AGEING),
                1));
    }

    private static Mortality classes(Value value) {
        Map<String, Mortality> classes = value.map(CLASSES, Bases::mortality);
        if (classes.isEmpty()) {
            throw value.bad("names no class");
        }
        return new Mortality.ByClass(classes);
    }

    private static Expenses expenses(Value expenses) {
        expenses.withKeys(
                "acquisition",
                "ofPremium",
                "perPolicy",
                "perThousand",
                "inflation",
                "perDeath",
                "perLapse",
                "perBenefit");
        Value acquisition = expenses.get("acquisition").withKeys("perPolicy", "perThousand", "ofPremium");
        return new Expenses(
                new Expenses.Acquisition(
                        acquisition.get("perPolicy").estimate(COST, 0),
                        acquisition.get("perThousand").estimate(PER_THOUSAND, 0),
                        acquisition.get("ofPremium").estimate(OF_PREMIUM, 0)),
                expenses.get("ofPremium").schedule(OF_PREMIUM, Schedule.ZERO),
                expenses.get("perPolicy").schedule(COST, Schedule.ZERO),
                expenses.get("perThousand").schedule(PER_THOUSAND, Schedule.ZERO),
                expenses.get("inflation").estimate(INFLATION, 0),
                expenses.get("perDeath").estimate(COST, 0),
                expenses.get("perLapse").estimate(COST, 0),
                expenses.get("perBenefit").estimate(COST, 0));
    }
}
