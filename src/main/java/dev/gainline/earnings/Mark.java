package dev.gainline.earnings;

import dev.gainline.statement.Statement;
import java.time.LocalDate;
import java.util.EnumSet;
import java.util.Set;

/** What a reader should know of a period before trusting its figures. A sum has the marks of all its periods. */
public enum Mark {
    OPEN,
    ENDED,
    CLOSED,
    RETURN_ASSUMED,
    RETURN_PARTIAL,
    PREMIUMS_ASSUMED,
    EXPENSES_ASSUMED,
    BENEFITS_ASSUMED;

    static Set<Mark> of(Statement statement) {
        Set<Mark> marks = EnumSet.of(valueOf(statement.status().name()));
        LocalDate through = statement.experience().investment().through();
        if (through == null) {
            marks.add(RETURN_ASSUMED);
        } else if (through.isBefore(statement.to()) && !marks.contains(OPEN)) {
            marks.add(RETURN_PARTIAL);
        }
        statement.assumed().forEach(flow -> marks.add(valueOf(flow.name() + "S_ASSUMED")));
        return marks;
    }
}
