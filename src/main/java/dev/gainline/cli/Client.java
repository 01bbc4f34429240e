package dev.gainline.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gainline.event.Arrival;
import dev.gainline.event.Definition;
import dev.gainline.event.Refusal;
import dev.gainline.files.EventFile;
import dev.gainline.files.Events;
import dev.gainline.files.Records;
import dev.gainline.web.Problem;
import dev.gainline.web.Receipt;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.commons.lang3.StringUtils;

/** A running service, as the command line sees it. */
final class Client {
    static final String DEFAULT_URL = "${env:GAINLINE_URL:-http://127.0.0.1:8080}";

    /** Of the events that were read back from the service. */
    static final String SOURCE = "the service";

    private static final int TRIES = 4;
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(10))
            .build();
    private final String url;

    Client(String url) {
        if (!url.matches("https?://[\\w.:\\[\\]-]+(/[\\w./-]*)?")) {
            throw new Refusal("--url: expected an address such as http://127.0.0.1:8080");
        }
        this.url = StringUtils.stripEnd(url, "/");
    }

    Receipt define(Definition definition) {
        return call(
                "PUT",
                "/blocks/" + encode(definition.block()),
                "application/json",
                definition.json().getBytes(UTF_8));
    }

    /** Waits until the events have been applied, to learn of those that their blocks reject. */
    Receipt send(byte[] lines, String source) {
        return call("POST", "/events?wait=true&source=" + encode(source), "application/jsonl", lines);
    }

    /** The events that a block has taken, of some types or, for none, of all. */
    void events(String block, String types, Consumer<Arrival> events) {
        reach(() -> {
            HttpRequest request = HttpRequest.newBuilder(
                            URI.create("%s/api/v1/blocks/%s/events?types=%s".formatted(url, encode(block), types)))
                    .timeout(PATIENCE)
                    .build();
            HttpResponse<InputStream> response = http.send(request, HttpResponse.BodyHandlers.ofInputStream());
            try (InputStream body = response.body()) {
                if (response.statusCode() != 200) {
                    throw new IOException("status " + response.statusCode());
                }
                // A day on, in case this machine's date is behind the service's.
                new EventFile(body, SOURCE, LocalDate.now(ZoneOffset.UTC).plusDays(1), input -> {
                            if (!(Events.read(input) instanceof Arrival arrival)) {
                                throw new Refusal(
                                        "the service's answer was cut short; sending everything again is safe");
                            }
                            events.accept(arrival);
                        })
                        .split();
            }
            return response;
        });
    }

    private Receipt call(String method, String path, String type, byte[] body) {
        return reach(() -> {
            HttpRequest request = HttpRequest.newBuilder(URI.create(url + "/api/v1" + path))
                    .method(method, HttpRequest.BodyPublishers.ofByteArray(body))
                    .header("Content-Type", type)
                    .timeout(PATIENCE)
                    .build();
            HttpResponse<byte[]> response = http.send(request, HttpResponse.BodyHandlers.ofByteArray());
            for (int tries = 1; response.statusCode() == 503 && tries < TRIES; tries++) {
                TimeUnit.SECONDS.sleep(2L * tries);
                response = http.send(request, HttpResponse.BodyHandlers.ofByteArray());
            }
            return receiptIn(response);
        });
    }

    private interface Exchange<T> {
        T run() throws IOException, InterruptedException;
    }

    private <T> T reach(Exchange<T> exchange) {
        try {
            return exchange.run();
        } catch (ConnectException e) {
            throw new Refusal(
                    "no service answers at %s; start one with gainline serve, or give its --url".formatted(url), e);
        } catch (IOException | IllegalArgumentException | InterruptedException e) {
            throw new Refusal("the request to %s failed (%s); sending everything again is safe".formatted(url, e), e);
        }
    }

    private Receipt receiptIn(HttpResponse<byte[]> response) throws IOException {
        String type = response.headers().firstValue("Content-Type").orElse("");
        if (response.statusCode() / 100 == 2 && type.startsWith("application/json")) {
            return Records.JSON.readValue(response.body(), Receipt.class);
        } else if (!type.startsWith("application/problem+json")) {
            throw new Refusal(
                    "%s answered with status %d, and not as Gainline would".formatted(url, response.statusCode()));
        }
        Problem problem = Records.JSON.readValue(response.body(), Problem.class);
        if (problem.status() == 409) {
            return new Receipt(0, List.of(new Receipt.Refused(1, null, problem.detail())), true, List.of(), List.of());
        } else if (problem.refused() == null) {
            throw new Refusal("the service answered: " + problem.detail());
        }
        return new Receipt(0, problem.refused(), true, List.of(), List.of());
    }

    private static String encode(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }
}
