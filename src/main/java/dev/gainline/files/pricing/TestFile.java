package dev.gainline.files.pricing;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.gainline.actuarial.Policy;
import dev.gainline.actuarial.ReserveBasis;
import dev.gainline.event.Definition;
import dev.gainline.files.Definitions;
import dev.gainline.files.Events;
import dev.gainline.files.Range;
import dev.gainline.files.Shorthand;
import dev.gainline.files.TableFiles;
import dev.gainline.files.Value;
import dev.gainline.pricing.Design;
import dev.gainline.pricing.Hurdle;
import dev.gainline.pricing.ModelPoint;
import dev.gainline.pricing.MultiState;
import dev.gainline.pricing.ProfitTest;
import dev.gainline.pricing.Tax;
import dev.gainline.pricing.UnitLinked;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The part of a file for {@code price} that makes a profit test: a block's definition, a policy and a hurdle rate. */
final class TestFile {
    static final List<String> KEYS = Stream.of(
                    Definitions.KEYS, Designs.KEYS, List.of("policy", "hurdle", "profitsAt", "tax"))
            .flatMap(List::stream)
            .toList();
    static final Range HURDLE = Range.of("-0.05", "1");

    private static final int DEPTH = 5;
    private static final List<String> WITH_NUMBERS =
            List.of("product", "bases", "alerts", "states", "unitLinked", "withProfits", "hurdle", "tax");
    private static final Range TAX_RATE = Range.of("0", "0.9");

    final Definition definition;
    final ProfitTest test;

    /** That which applies on the policy's date, or else the latest. */
    final int basis;

    private TestFile(Value root) {
        Value terms = root.get("policy")
                .withKeys(
                        "age",
                        "sumAssured",
                        "annualPremium",
                        "frequency",
                        "term",
                        "premiumTerm",
                        "class",
                        "date",
                        "policy",
                        "tags",
                        "id",
                        "type",
                        "block");
        if (terms.absent()) {
            throw terms.expected("the policy to test, with keys such as age, sumAssured and annualPremium");
        }
        this.definition = Definitions.forPricing(new Value("", withDefaults(root)), null, TableFiles.NONE);
        LocalDate date = terms.get("date")
                .or(
                        requireNonNullElse(
                                definition
                                        .bases()
                                        .get(definition.bases().size() - 1)
                                        .from(),
                                definition.periods().start()),
                        Value::date);
        this.basis = definition.basisIn(definition.periods().containing(date));
        Policy policy = Events.terms(
                new Value(
                        terms.path(),
                        Patch.over(JsonNodeFactory.instance.objectNode().put("annualPremium", 0), withoutNulls(terms))),
                date);
        Value tax = root.get("tax").withKeys("income", "relief");
        ModelPoint point = ModelPoint.of(
                definition,
                policy,
                Designs.of(root, policy),
                new Tax(
                        tax.get("income").estimate(TAX_RATE, 0),
                        tax.get("relief").estimate(TAX_RATE, 0)));
        check(root, point);
        this.test = new ProfitTest(point, hurdle(root));
    }

    /** Of a tree that {@link #resolved} has given. Its premium is 0 if it has none. */
    static TestFile of(JsonNode tree) {
        return new TestFile(new Value("", tree));
    }

    /** With the file that it extends beneath it, its tables inlined, and its percentages as numbers. */
    static ObjectNode resolved(Value root, TableFiles files) {
        return resolved(root, files, 1);
    }

    private static ObjectNode resolved(Value root, TableFiles files, int depth) {
        if (!(root.node() instanceof ObjectNode tree)) {
            throw root.expected("keys such as policy, hurdle and bases");
        }
        Shorthand.expand(root, WITH_NUMBERS, files);
        Value name = root.get("extends");
        if (name.absent()) {
            return tree;
        } else if (depth > DEPTH) {
            throw name.bad("past the limit of %d files, each extending the next".formatted(DEPTH));
        }
        TableFiles.Named base = files.open(name);
        ObjectNode merged = Patch.over(
                Patch.only(Patch.within(name, () -> resolved(base.root(), base.tables(), depth + 1)), KEYS), tree);
        merged.remove("extends");
        return merged;
    }

    static Hurdle hurdle(Value root) {
        return new Hurdle(root.get("hurdle").estimate(HURDLE), timing(root));
    }

    static Hurdle.Timing timing(Value root) {
        return root.get("profitsAt").or(Hurdle.Timing.END, word -> word.oneOf(Hurdle.Timing.values()));
    }

    private static JsonNode withoutNulls(Value terms) {
        return Patch.over(MissingNode.getInstance(), terms.node());
    }

    /** No figure depends on the name or the start, nor on the currency beyond its cents. */
    private static ObjectNode withDefaults(Value root) {
        boolean monthly = !root.get("unitLinked").absent()
                || root.get("policy").get("frequency").node().asInt(1) != 1
                || root.get("product").get("annuityFrequency").node().asInt(1) != 1;
        ObjectNode tree = Patch.only(root.node(), Definitions.KEYS);
        Map.of("block", "product", "currency", "USD", "start", "2000-01-01", "period", monthly ? "month" : "year")
                .forEach((key, text) -> {
                    if (!tree.hasNonNull(key)) {
                        tree.put(key, text);
                    }
                });
        if (!root.get("states").absent()) {
            tree.path("bases").forEach(basis -> {
                if (basis.get("expected") instanceof ObjectNode expected) {
                    // A basis must have one, though the states' own chances stand in its place.
                    expected.putIfAbsent("mortality", TextNode.valueOf("SULT"));
                }
            });
        }
        return tree;
    }

    private void check(Value root, ModelPoint point) {
        Value chosen = root.get("bases").get(basis);
        String gap = definition.bases().get(basis).gapFor(point.policy());
        if (gap != null) {
            throw root.get("policy").bad(gap);
        } else if (point.periods().yearly() && point.policy().frequency() != 1) {
            throw root.get("policy")
                    .get("frequency")
                    .bad("a yearly test takes yearly premiums only; give period: month");
        } else if (point.design() instanceof MultiState) {
            for (Value assumptions : List.of(chosen.get("expected"), chosen.get("reserve"))) {
                Value expenses = assumptions.get("expenses");
                refuse(
                        "does not go with states; give it on a state or a move",
                        root.get("product"),
                        assumptions.get("mortality"),
                        assumptions.get("lapse"),
                        expenses.get("perDeath"),
                        expenses.get("perLapse"),
                        expenses.get("perBenefit"));
            }
            checkMethod(chosen.get("reserve"), point.design(), point.reserve());
        } else if (point.design() instanceof UnitLinked) {
            refuse(
                    "does not go with unitLinked, whose units are its reserve and its surrender value",
                    chosen.get("reserve"),
                    root.get("otherReserves"),
                    root.get("product").get("cashValue"),
                    root.get("product").get("annuity"));
            if (point.periods().yearly()) {
                throw root.get("period").bad("a unit-linked test goes by month");
            }
        }
    }

    static void checkMethod(Value reserve, Design design, ReserveBasis basis) {
        if (design instanceof MultiState
                && Set.of(ReserveBasis.Method.NET, ReserveBasis.Method.FACTORS).contains(basis.method())) {
            throw reserve.get("method").bad("states take gross, zeroized or none; or give each its reserves");
        }
    }

    static void refuse(String why, Value... values) {
        for (Value value : values) {
            if (!value.absent()) {
                throw value.bad(why);
            }
        }
    }

    /** That of the basis under test, as it is written. */
    Value expected() {
        return new Value("", Definitions.treeOf(definition))
                .get("bases")
                .get(basis)
                .get("expected");
    }
}
