package dev.gainline.service;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.gainline.access.Access;
import dev.gainline.access.Keyring;
import dev.gainline.access.TokenBook;
import dev.gainline.files.Records;
import dev.gainline.history.AlertBook;
import dev.gainline.history.Changes;
import dev.gainline.history.Digests;
import dev.gainline.history.Gauges;
import dev.gainline.history.History;
import dev.gainline.history.HistoryWriter;
import dev.gainline.history.Journals;
import dev.gainline.history.Outbox;
import dev.gainline.history.PlanBook;
import dev.gainline.stream.EventLog;
import dev.gainline.stream.LedgerTopology;
import dev.gainline.stream.Members;
import dev.gainline.stream.StreamMeters;
import dev.gainline.webhook.Couriers;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.enterprise.inject.Disposes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import javax.sql.DataSource;
import org.apache.kafka.streams.Topology;
import org.jdbi.v3.core.Jdbi;

/** Makes the parts, which know nothing of Quarkus, for Quarkus to inject. */
@Singleton
final class Wiring {
    private final Site site = Service.site();

    @Produces
    @Singleton
    Site site() {
        return site;
    }

    @Produces
    @Singleton
    Topology topology(MeterRegistry registry) {
        return LedgerTopology.on(site.cluster(), registry);
    }

    @Produces
    @Singleton
    Members members() {
        return new Members(site.cluster());
    }

    @Produces
    @Singleton
    Access access() {
        return site.settings().access();
    }

    @Produces
    @Singleton
    Keyring keyring(DataSource database) {
        return new Keyring(new TokenBook(Jdbi.create(database)));
    }

    @Produces
    @Singleton
    Gauges gauges(DataSource database) {
        return new Gauges(Jdbi.create(database));
    }

    @Produces
    @Singleton
    EventLog eventLog() {
        return new EventLog(site.cluster());
    }

    void close(@Disposes EventLog log) {
        log.close();
    }

    @Produces
    @Singleton
    History history(DataSource database) {
        return new History(Jdbi.create(database));
    }

    @Produces
    @Singleton
    Digests digests(DataSource database) {
        return new Digests(Jdbi.create(database));
    }

    @Produces
    @Singleton
    Journals journals(DataSource database) {
        return new Journals(Jdbi.create(database));
    }

    @Produces
    @Singleton
    PlanBook plans(DataSource database) {
        return new PlanBook(Jdbi.create(database));
    }

    @Produces
    @Singleton
    AlertBook alerts(DataSource database) {
        return new AlertBook(Jdbi.create(database));
    }

    @Produces
    @Singleton
    Couriers couriers(DataSource database) {
        return new Couriers(new Outbox(Jdbi.create(database)), site.settings().webhooks());
    }

    @Produces
    @Singleton
    Changes changes(DataSource database) {
        return new Changes(Jdbi.create(database));
    }

    void stop(@Disposes Changes changes) {
        changes.close();
    }

    @Produces
    @Singleton
    HistoryWriter historyWriter(DataSource database, MeterRegistry registry) {
        return new HistoryWriter(
                Jdbi.create(database), site.cluster(), site.instance(), () -> StreamMeters.recordsRead(registry));
    }

    @Produces
    @Singleton
    ObjectMapper json() {
        return Records.JSON;
    }
}
