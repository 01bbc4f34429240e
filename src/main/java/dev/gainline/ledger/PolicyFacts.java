package dev.gainline.ledger;

import dev.gainline.event.Event;
import java.util.ArrayList;
import java.util.List;

/** The issues and exits that name one policy and are not voided, whether or not they stand. */
public record PolicyFacts(String number, List<Event.Issue> issues, List<Event.Exit> exits) {

    public static PolicyFacts none(String number) {
        return new PolicyFacts(number, List.of(), List.of());
    }

    public PolicyFacts with(Event fact) {
        return changed(fact, Sign.ADD);
    }

    public PolicyFacts without(Event fact) {
        return changed(fact, Sign.REMOVE);
    }

    PolicyFacts changed(Event event, Sign sign) {
        return event instanceof Event.Issue issue
                ? new PolicyFacts(number, changed(issues, issue, sign), exits)
                : new PolicyFacts(number, issues, changed(exits, (Event.Exit) event, sign));
    }

    private static <E extends Event> List<E> changed(List<E> events, E event, Sign sign) {
        List<E> changed = new ArrayList<>(events);
        if (sign == Sign.ADD) {
            changed.add(event);
        } else {
            changed.removeIf(other -> other.id().equals(event.id()));
        }
        return List.copyOf(changed);
    }
}
