package dev.gainline.history;

import dev.gainline.stream.Cluster;
import java.util.EnumSet;
import java.util.List;
import org.jdbi.v3.core.Jdbi;

/** Keeps the database a copy of the results topics. */
public final class HistoryWriter implements AutoCloseable {
    private final Jdbi jdbi;
    private final Cluster cluster;
    private final List<Copier> copiers;

    public HistoryWriter(Jdbi jdbi, Cluster cluster, String instance) {
        this.jdbi = jdbi;
        this.cluster = cluster;
        // The journal has a row for each event, and statements must never wait behind those.
        EnumSet<Table> journal = EnumSet.of(Table.JOURNAL);
        this.copiers = List.of(
                new Copier(jdbi, cluster, instance, "history", EnumSet.complementOf(journal)),
                new Copier(jdbi, cluster, instance, "journal", journal));
    }

    public void start() {
        jdbi.useHandle(handle -> SourceLog.claim(handle, cluster));
        copiers.forEach(Copier::start);
    }

    public boolean alive() {
        return copiers.stream().allMatch(Copier::alive);
    }

    public boolean working() {
        return copiers.stream().allMatch(Copier::working);
    }

    @Override
    public void close() {
        copiers.forEach(Copier::stop);
    }
}
