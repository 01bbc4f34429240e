package dev.gainline.actuarial;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A mortality assumption: one life table, or one for each class of life. */
public sealed interface Mortality permits LifeTable, Mortality.ByClass {

    /** The table for a class of life, or null if there is none. */
    @Nullable
    LifeTable forClass(@Nullable String riskClass);

    Mortality scaled(double factor);

    /** With one more improvement, on top of any that it has. */
    Mortality improved(Improvement improvement);

    /** Why a life has no rate, or null if it has one. */
    @Nullable
    String gapFor(@Nullable String riskClass, int issueAge);

    record ByClass(Map<String, Mortality> classes) implements Mortality {
        public ByClass {
            classes = Collections.unmodifiableMap(new TreeMap<>(classes));
        }

        @Override
        public @Nullable LifeTable forClass(@Nullable String riskClass) {
            Mortality mortality = riskClass == null ? null : classes.get(riskClass);
            return mortality == null ? null : mortality.forClass(riskClass);
        }

        @Override
        public Mortality scaled(double factor) {
            return withEach(mortality -> mortality.scaled(factor));
        }

        @Override
        public Mortality improved(Improvement improvement) {
            return withEach(mortality -> mortality.improved(improvement));
        }

        private Mortality withEach(UnaryOperator<Mortality> change) {
            Map<String, Mortality> changed = new TreeMap<>(classes);
            changed.replaceAll((name, mortality) -> change.apply(mortality));
            return new ByClass(changed);
        }

        @Override
        public @Nullable String gapFor(@Nullable String riskClass, int issueAge) {
            Mortality mortality = riskClass == null ? null : classes.get(riskClass);
            if (mortality != null) {
                return mortality.gapFor(riskClass, issueAge);
            }
            String known = String.join(", ", classes.keySet());
            return riskClass == null
                    ? "class is missing: mortality goes by the classes " + known
                    : "class \"%s\" is unknown: mortality goes by the classes %s".formatted(riskClass, known);
        }
    }
}
