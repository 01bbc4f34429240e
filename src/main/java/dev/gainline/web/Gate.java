package dev.gainline.web;

import dev.gainline.files.Records;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Keeps other sites out. Listening on loopback is not enough, since any page that is open in a browser on this machine
 * can post to it, or point a name of its own at it.
 */
@Singleton
final class Gate {
    private static final int BEFORE_ALL = 10_000;
    private static final Pattern LOOPBACK = Pattern.compile("(?i)(localhost|127\\.0\\.0\\.1|\\[::1])(:\\d{1,5})?");
    private static final String NO_FRAMES = "frame-ancestors 'none'";
    private static final String OWN_FILES_ONLY =
            "default-src 'self'; base-uri 'none'; object-src 'none'; form-action 'self'; " + NO_FRAMES;

    void install(@Observes Filters filters) {
        filters.register(Gate::check, BEFORE_ALL);
    }

    private static void check(RoutingContext context) {
        // A report that stands alone has its scripts inline, and carries a policy of its own with their hashes.
        HttpServerResponse response = context.response()
                .putHeader(
                        "Content-Security-Policy",
                        context.request().path().startsWith("/api/") ? NO_FRAMES : OWN_FILES_ONLY)
                .putHeader("X-Content-Type-Options", "nosniff")
                .putHeader("Referrer-Policy", "same-origin");
        String objection = objection(
                context.request().authority() == null
                        ? ""
                        : context.request().authority().toString(),
                context.request().getHeader("Origin"));
        if (objection == null) {
            context.next();
        } else {
            response.setStatusCode(Response.Status.FORBIDDEN.getStatusCode())
                    .putHeader("Content-Type", Problem.MEDIA_TYPE)
                    .end(Buffer.buffer(Records.write(Problem.of(Response.Status.FORBIDDEN, objection))));
        }
    }

    private static @Nullable String objection(String host, @Nullable String origin) {
        if (!LOOPBACK.matcher(host).matches()) {
            return "Host: the service answers only as localhost or 127.0.0.1";
        }
        return origin == null || origin.equalsIgnoreCase("http://" + host)
                ? null
                : "Origin: the service answers only its own pages";
    }
}
