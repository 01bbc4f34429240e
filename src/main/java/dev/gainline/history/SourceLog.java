package dev.gainline.history;

import static java.util.Objects.requireNonNullElse;

import dev.gainline.event.Refusal;
import dev.gainline.stream.Cluster;
import dev.gainline.stream.Topic;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.JdbiException;

/** Ties a database to one events topic. Offsets from any other would skip results, or mix two insurers' books. */
public final class SourceLog {
    private SourceLog() {}

    /** Refuses, in a line, a database that cannot be reached or that belongs to another topic. */
    public static void check(Database database, Cluster cluster) {
        try (Handle handle = Jdbi.create(database.url(), database.credentials()).open()) {
            if (handle.createQuery("select to_regclass('source_log') is not null")
                    .mapTo(Boolean.class)
                    .one()) {
                refuseAnother(handle, cluster);
            }
        } catch (JdbiException e) {
            String reason = String.valueOf(requireNonNullElse(e.getCause(), e).getMessage());
            throw new Refusal(
                    "the database at %s cannot be used: %s"
                            .formatted(database, reason.replace(database.url(), database.toString())),
                    e);
        }
    }

    static void claim(Handle handle, Cluster cluster) {
        handle.execute(
                "insert into source_log (topic, topic_id) values (?, ?) on conflict do nothing",
                cluster.name(Topic.EVENTS),
                cluster.logId());
        refuseAnother(handle, cluster);
    }

    private static void refuseAnother(Handle handle, Cluster cluster) {
        handle.select("select topic from source_log where topic_id <> ?", cluster.logId())
                .mapTo(String.class)
                .findOne()
                .ifPresent(topic -> {
                    throw new Refusal(
                            "the database holds the results of another events topic (%s, on another cluster or under another prefix); use a new database or --data directory"
                                    .formatted(topic));
                });
    }
}
