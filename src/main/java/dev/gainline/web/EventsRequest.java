package dev.gainline.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.gainline.extracts.Conventions;
import dev.gainline.extracts.Extract;
import dev.gainline.extracts.Mapping;
import dev.gainline.extracts.Progress;
import dev.gainline.files.BadInput;
import dev.gainline.files.Document;
import dev.gainline.files.Value;
import dev.gainline.files.Words;
import dev.gainline.sheets.DateOrder;
import dev.gainline.sheets.DecimalMark;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import org.apache.commons.lang3.StringUtils;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** What a request says of its body. The parameters are the command line's options. */
public record EventsRequest(
        @RestQuery @DefaultValue("request") String source,
        @RestQuery @Nullable String block,
        @RestQuery @Nullable String mapping,
        @RestQuery @Nullable String dates,
        @RestQuery @Nullable String decimal,
        @RestQuery @Nullable String sheet,

        @HeaderParam(HttpHeaders.CONTENT_TYPE) @DefaultValue("")
        String type) {
    private static final int SOURCE_LENGTH = 300;

    String name() {
        return Words.printable(StringUtils.truncate(source, SOURCE_LENGTH));
    }

    Extract open(Document body) throws IOException {
        if (type.startsWith("multipart/")) {
            throw Problem.of(
                            Response.Status.UNSUPPORTED_MEDIA_TYPE,
                            "send the file itself as the body, as curl --data-binary does, and not in a form")
                    .raise();
        } else if (type.startsWith("application/x-ndjson") || type.startsWith("application/jsonl")) {
            return Extract.ofLines(body, block);
        }
        Conventions conventions = new Conventions(
                block,
                choice("dates", dates, DateOrder.values()),
                choice("decimal", decimal, DecimalMark.values()),
                sheet);
        Mapping given =
                mapping == null ? Mapping.NONE : Mapping.read(new ByteArrayInputStream(mapping.getBytes(UTF_8)));
        try {
            // A line of nonsense is a rejected event, and not a sheet with no rows.
            long lines = body.sample().strip().lines().count();
            boolean oneLine = body.format() == Document.Format.DELIMITED && lines < 2 && !type.startsWith("text/csv");
            return oneLine || Files.size(body.file()) == 0
                    ? Extract.ofLines(body, block)
                    : Extract.open(body, given, conventions, Progress.NONE);
        } catch (BadInput bad) {
            throw new BadInput(Words.printable(bad.reason()
                    .replaceAll("--(dates|decimal) ", "?$1=")
                    .replaceAll("--(block|sheet|mapping)( file)?", "?$1= parameter")));
        }
    }

    private static <E extends Enum<E>> @Nullable E choice(String name, @Nullable String word, E[] constants) {
        return new Value(name, word == null ? NullNode.getInstance() : TextNode.valueOf(word))
                .orNull(value -> value.oneOf(constants));
    }
}
