package dev.gainline.service;

import dev.gainline.embedded.DataDirectory;
import dev.gainline.embedded.Ports;
import dev.gainline.history.Database;
import dev.gainline.simulation.Plan;
import dev.gainline.stream.Cluster;
import dev.gainline.stream.Topic;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where everything turned out to be.
 *
 * @param passwordFile of the embedded database, if that is the one in use
 */
record Site(
        Settings settings,
        int port,
        Cluster cluster,
        Database database,
        @Nullable Path passwordFile,
        DataDirectory directory) {
    String instance() {
        return directory.marker().instance();
    }

    /** For Quarkus' own extensions. */
    Map<String, String> configuration() {
        Map<String, String> configuration = new HashMap<>();
        configuration.put("quarkus.http.port", Integer.toString(port));
        configuration.put("quarkus.datasource.jdbc.url", database.url());
        Optional.ofNullable(database.user()).ifPresent(user -> configuration.put("quarkus.datasource.username", user));
        Optional.ofNullable(database.password())
                .ifPresent(password -> configuration.put("quarkus.datasource.password", password));
        // Quarkus would read a dollar in a password as the start of an expression.
        configuration.replaceAll((key, value) -> value.replace("${", "$${"));
        configuration.put("quarkus.kafka-streams.bootstrap-servers", cluster.bootstrapServers());
        configuration.put("quarkus.kafka-streams.topics", cluster.name(Topic.EVENTS));
        Map<String, String> streams = cluster.streamsSettings(instance(), directory.state());
        configuration.put("quarkus.kafka-streams.application-id", streams.remove("application.id"));
        streams.forEach((key, value) -> configuration.put("kafka-streams." + key, value));
        return configuration;
    }

    String directions() {
        String url = "http://%s:%d".formatted(Ports.LOOPBACK, port);
        String block = directory.marker().demoSince() == null ? "BLOCK" : Demo.PREFIX + Plan.TERM.label();
        return """
                Gainline is ready at %1$s

                  Dashboard   %1$s/
                  Statements  %1$s/api/v1/blocks/%2$s/statements
                  API         %1$s/q/openapi
                  Kafka       %3$s (send to %4$s, read %5$s)
                  PostgreSQL  %6$s%7$s
                  Data        %8$s

                Press Ctrl-C to stop.""".formatted(
                url,
                block,
                cluster.bootstrapServers(),
                cluster.name(Topic.EVENTS),
                cluster.name(Topic.STATEMENTS),
                database,
                passwordFile == null ? "" : " (user %s, password in %s)".formatted(database.user(), passwordFile),
                directory.root());
    }
}
