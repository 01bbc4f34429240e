package dev.gainline.report;

import static j2html.TagCreator.body;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.head;
import static j2html.TagCreator.html;
import static j2html.TagCreator.main;
import static j2html.TagCreator.meta;
import static j2html.TagCreator.rawHtml;
import static j2html.TagCreator.script;
import static j2html.TagCreator.small;
import static j2html.TagCreator.style;
import static j2html.TagCreator.table;
import static j2html.TagCreator.tbody;
import static j2html.TagCreator.td;
import static j2html.TagCreator.text;
import static j2html.TagCreator.th;
import static j2html.TagCreator.thead;
import static j2html.TagCreator.title;
import static j2html.TagCreator.tr;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.gainline.files.Words;
import j2html.TagCreator;
import j2html.rendering.FlatHtml;
import j2html.tags.DomContent;
import j2html.tags.specialized.DivTag;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Base64;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;

/** A page that needs no other file. Its tables need no script; its charts are the dashboard's own. */
final class HtmlPage {
    static final int PRINTED_COLUMNS = 5;

    private static final String RESOURCES = "/META-INF/resources/";

    private HtmlPage() {}

    static void write(String title, DomContent content, Writer out) throws IOException {
        String library = resource("webjars/echarts/5.3.1/dist/echarts.common.min.js");
        // The modules become one, so their imports of each other go.
        String drawing = Stream.of("app/format.js", "app/charts.js", "app/plots.js", "app/printed.js")
                .map(HtmlPage::resource)
                .map(module -> module.replaceAll("(?m)^import [^;]*;$", ""))
                .collect(Collectors.joining());
        String policy = "default-src 'none'; style-src 'unsafe-inline'; script-src %s %s"
                .formatted(hash(library), hash(drawing));
        out.write("<!doctype html>\n");
        html(
                        head(
                                meta().withCharset("utf-8"),
                                meta().withName("viewport").withContent("width=device-width, initial-scale=1"),
                                meta().attr("http-equiv", "Content-Security-Policy")
                                        .withContent(policy),
                                title(title),
                                style(rawHtml(resource("styles/base.css") + resource("styles/printed.css")))),
                        body(
                                main(content),
                                script(rawHtml(library)),
                                script(rawHtml(drawing)).withType("module")))
                .withLang("en")
                .render(FlatHtml.into(out));
    }

    static DomContent figure(String caption, DivTag chart) {
        return TagCreator.figure(
                TagCreator.figcaption(caption), chart.attr("role", "img").attr("aria-label", caption));
    }

    static DomContent figures(TextTable table) {
        DomContent headings = each(
                table.headings(),
                heading -> th(text(heading.label()), small(heading.remark())).attr("scope", "col"));
        return div(table(
                                thead(tr(th(table.title()).attr("scope", "col"), headings)),
                                tbody(each(
                                        table.entries(),
                                        entry -> row(entry, table.headings().size()))))
                        .withClass("figures"))
                .withClass(
                        table.headings().size() > PRINTED_COLUMNS
                                        || table.entries().size() > 20
                                ? "scroll long"
                                : "scroll brief");
    }

    private static DomContent row(TextTable.Entry entry, int columns) {
        if (entry.cells().isEmpty()) {
            return tr(th(entry.label()).attr("colspan", columns + 1)).withClass("section");
        }
        return tr(
                        th(entry.label()).attr("scope", "row").withTitle(entry.explanation()),
                        each(entry.cells(), cell -> td(cell)))
                .withClass(Words.of(entry.role()));
    }

    private static String resource(String name) {
        try (InputStream content = requireNonNull(HtmlPage.class.getResourceAsStream(RESOURCES + name))) {
            // A browser hashes a script after it has made its line ends alike.
            return new String(content.readAllBytes(), UTF_8).replace("\r\n", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String hash(String script) {
        return "'sha256-%s'".formatted(Base64.getEncoder().encodeToString(DigestUtils.sha256(script)));
    }
}
