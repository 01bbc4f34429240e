package dev.gainline.cli;

import static java.util.Objects.requireNonNullElse;

import dev.gainline.embedded.DataDirectory;
import dev.gainline.event.Refusal;
import dev.gainline.history.Database;
import dev.gainline.service.Service;
import dev.gainline.service.Settings;
import dev.gainline.webhook.Webhook;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "serve",
        description = "Run the service, with an embedded Kafka and PostgreSQL unless given your own.",
        sortOptions = false,
        footer =
                "%nEach option but --demo can be set in the environment: --jdbc-url is GAINLINE_JDBC_URL. The database's password goes in GAINLINE_DB_PASSWORD.")
final class ServeCommand implements Callable<Integer> {
    private static final int MOST_PARTITIONS = 1_000;

    @Option(names = "--demo", description = "Stream a simulated insurer, in a data directory of its own.")
    boolean demo;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            defaultValue = "${env:GAINLINE_DATA}",
            description = "Where to keep data (default: gainline-data, or gainline-demo).")
    @Nullable
    Path data;

    @Option(
            names = "--port",
            paramLabel = "N",
            defaultValue = "${env:GAINLINE_PORT:-8080}",
            description = "For HTTP, on 127.0.0.1 (default: 8080).")
    int port;

    @Option(
            names = {"--kafka", "--bootstrap-servers"},
            paramLabel = "HOST:PORT",
            defaultValue = "${env:GAINLINE_KAFKA}",
            description = "Your own Kafka's bootstrap servers.")
    @Nullable
    String kafka;

    @Option(
            names = "--jdbc-url",
            paramLabel = "URL",
            defaultValue = "${env:GAINLINE_JDBC_URL}",
            description = "Your own PostgreSQL.")
    @Nullable
    String jdbcUrl;

    @Option(
            names = "--db-user",
            paramLabel = "NAME",
            defaultValue = "${env:GAINLINE_DB_USER}",
            description = "Who to connect to it as.")
    @Nullable
    String user;

    @Option(
            names = "--topic-prefix",
            paramLabel = "NAME",
            defaultValue = "${env:GAINLINE_TOPIC_PREFIX:-gainline}",
            description = "Of every topic's name (default: gainline).")
    String prefix;

    @Option(
            names = "--partitions",
            paramLabel = "N",
            defaultValue = "${env:GAINLINE_PARTITIONS}",
            description = "Of a new events topic (default: 4 embedded, else 12).")
    @Nullable
    Integer partitions;

    @Option(
            names = "--kafka-port",
            paramLabel = "N",
            defaultValue = "${env:GAINLINE_KAFKA_PORT}",
            description = "Of the embedded broker (default: 9092 if free).")
    @Nullable
    Integer kafkaPort;

    @Option(
            names = "--db-port",
            paramLabel = "N",
            defaultValue = "${env:GAINLINE_DB_PORT}",
            description = "Of the embedded database (default: 5440 if free).")
    @Nullable
    Integer databasePort;

    @Option(
            names = "--webhook",
            paramLabel = "URL",
            split = " +",
            splitSynopsisLabel = " ",
            defaultValue = "${env:GAINLINE_WEBHOOK}",
            description = "Send alerts here as JSON, signed with GAINLINE_WEBHOOK_SECRET; may be repeated.")
    List<String> webhooks = new ArrayList<>();

    @Option(
            names = "--slack-webhook",
            paramLabel = "URL",
            split = " +",
            splitSynopsisLabel = " ",
            defaultValue = "${env:GAINLINE_SLACK_WEBHOOK}",
            description = "Send alerts here in Slack's format; likewise.")
    List<String> slack = new ArrayList<>();

    @Override
    public Integer call() throws Exception {
        check();
        Settings settings = new Settings(
                requireNonNullElse(data, Path.of(demo ? "gainline-demo" : "gainline-data")),
                demo ? DataDirectory.Use.DEMO : DataDirectory.Use.OWN_DATA,
                port,
                kafka,
                kafkaPort,
                jdbcUrl == null ? null : new Database(jdbcUrl, user, System.getenv("GAINLINE_DB_PASSWORD")),
                databasePort,
                prefix,
                requireNonNullElse(partitions, kafka == null ? 4 : 12),
                Stream.concat(
                                webhooks.stream()
                                        .map(url -> Webhook.signed(url, System.getenv("GAINLINE_WEBHOOK_SECRET"))),
                                slack.stream().map(Webhook::slack))
                        .distinct()
                        .toList());
        return Service.run(settings) ? Gainline.DONE : Gainline.NOTHING_DONE;
    }

    private void check() {
        if (demo && (kafka != null || jdbcUrl != null)) {
            throw new Refusal("the demo never mixes with your own data, so it takes neither --kafka nor --jdbc-url");
        } else if (jdbcUrl != null && !jdbcUrl.startsWith("jdbc:postgresql:")) {
            throw new Refusal("--jdbc-url: expected jdbc:postgresql://HOST:PORT/DATABASE");
        } else if (!prefix.matches("[A-Za-z0-9][A-Za-z0-9._-]{0,99}")) {
            throw new Refusal("--topic-prefix: expected up to 100 letters, digits, dots, hyphens and underscores");
        } else if (partitions != null && (partitions < 1 || partitions > MOST_PARTITIONS)) {
            throw new Refusal("--partitions: expected 1 to " + MOST_PARTITIONS);
        }
    }
}
