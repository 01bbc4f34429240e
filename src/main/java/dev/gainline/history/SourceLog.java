package dev.gainline.history;

import dev.gainline.event.Refusal;
import dev.gainline.stream.Cluster;
import dev.gainline.stream.Topic;
import org.jdbi.v3.core.Jdbi;

/** Ties a database to one events topic. Offsets from any other would skip results, or mix two insurers' books. */
public final class SourceLog {
    private SourceLog() {}

    public static void claim(Jdbi jdbi, Cluster cluster) {
        jdbi.useHandle(handle -> handle.execute(
                "insert into source_log (topic, topic_id) values (?, ?) on conflict do nothing",
                cluster.name(Topic.EVENTS),
                cluster.manifest().logId()));
        check(jdbi, cluster);
    }

    public static void check(Jdbi jdbi, Cluster cluster) {
        jdbi.withHandle(handle -> handle.select(
                                "select topic from source_log where topic_id <> ?",
                                cluster.manifest().logId())
                        .mapTo(String.class)
                        .findOne())
                .ifPresent(topic -> {
                    throw new Refusal(
                            "the database holds the results of another events topic (%s, on another cluster or under another prefix); use a new database or --data directory"
                                    .formatted(topic));
                });
    }
}
