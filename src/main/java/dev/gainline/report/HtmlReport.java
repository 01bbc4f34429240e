package dev.gainline.report;

import static j2html.TagCreator.article;
import static j2html.TagCreator.body;
import static j2html.TagCreator.dd;
import static j2html.TagCreator.div;
import static j2html.TagCreator.dl;
import static j2html.TagCreator.dt;
import static j2html.TagCreator.each;
import static j2html.TagCreator.figcaption;
import static j2html.TagCreator.figure;
import static j2html.TagCreator.h1;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.head;
import static j2html.TagCreator.header;
import static j2html.TagCreator.html;
import static j2html.TagCreator.iff;
import static j2html.TagCreator.li;
import static j2html.TagCreator.main;
import static j2html.TagCreator.meta;
import static j2html.TagCreator.p;
import static j2html.TagCreator.rawHtml;
import static j2html.TagCreator.script;
import static j2html.TagCreator.section;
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
import static j2html.TagCreator.ul;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.gainline.earnings.Report;
import dev.gainline.files.Records;
import dev.gainline.files.Words;
import j2html.rendering.FlatHtml;
import j2html.tags.DomContent;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;

/** Reports as one page that needs nothing else. Its tables need no script; its charts are the dashboard's own. */
final class HtmlReport {
    private static final String RESOURCES = "/META-INF/resources/";
    private static final int PRINTED_COLUMNS = 5;
    private static final List<String> SIDE_BY_SIDE = List.of("catchUp", "fund", "reserve", "policies", "position");

    private HtmlReport() {}

    static void write(List<Report> reports, Writer out) throws IOException {
        String library = resource("webjars/echarts/5.3.1/dist/echarts.common.min.js");
        // The modules become one, so their imports of each other go.
        String drawing = Stream.of("app/format.js", "app/charts.js", "app/printed.js")
                .map(HtmlReport::resource)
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
                                title("Sources of earnings: " + reports.get(0).title() + ", "
                                        + reports.get(0).total().label()),
                                style(rawHtml(resource("styles/base.css") + resource("styles/printed.css")))),
                        body(
                                main(each(reports, HtmlReport::report)),
                                script(rawHtml(library)),
                                script(rawHtml(drawing)).withType("module")))
                .withLang("en")
                .render(FlatHtml.into(out));
    }

    private static DomContent report(Report report) {
        List<Report.Section> movements = report.sections().stream()
                .filter(section -> SIDE_BY_SIDE.contains(section.key()))
                .toList();
        boolean overTime = report.columns().size() > 1;
        return article(
                        header(
                                p("Sources of earnings").withClass("kicker"),
                                h1(report.title()),
                                p(report.scope()).withClass("muted")),
                        ul(each(report.summary(), sentence -> li(sentence))).withClass("summary"),
                        chart("waterfall", "From expected to actual profit", "tall"),
                        figures(TextTable.totals(report, report.earnings())),
                        ul(each(report.notes(), note -> li(note))).withClass("notes"),
                        iff(overTime, overTime(report)),
                        iff(!report.experience().isEmpty(), figures(TextTable.experience(report))),
                        div(each(movements, section -> figures(TextTable.totals(report, section))))
                                .withClass(report.previous() == null ? "pair" : "single"),
                        iff(!report.blocks().isEmpty(), figures(TextTable.blocks(report))),
                        glossary(report),
                        iff(
                                overTime,
                                div(
                                                h2("Period by period"),
                                                each(
                                                        TextTable.periods(report)
                                                                .panels(PRINTED_COLUMNS),
                                                        HtmlReport::figures))
                                        .withClass("appendix")))
                .withData("report", new String(Records.write(report), UTF_8));
    }

    private static DomContent overTime(Report report) {
        List<Report.Row> gains = report.earnings().rows().stream()
                .filter(row -> row.role() == Report.Role.DETAIL || row.role() == Report.Role.TOTAL)
                .filter(row -> row.values().stream().anyMatch(value -> value != null && value.signum() != 0))
                .toList();
        return div(
                        each(gains, row -> chart(row.key(), row.label(), "short")),
                        chart("fund", "Fund against reserve", "short"))
                .withClass("pair");
    }

    private static DomContent chart(String kind, String caption, String size) {
        return figure(
                figcaption(caption),
                div().withClasses("chart", size)
                        .withData("chart", kind)
                        .attr("role", "img")
                        .attr("aria-label", caption));
    }

    private static DomContent figures(TextTable table) {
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

    private static DomContent glossary(Report report) {
        return section(
                        h2("What the lines mean"),
                        dl(
                                each(report.earnings().rows(), row -> div(dt(row.label()), dd(row.explanation()))),
                                div(dt("Chance"), dd("The range that chance alone gives, 19 times in 20."))))
                .withClass("glossary");
    }

    private static String resource(String name) {
        try (InputStream content = requireNonNull(HtmlReport.class.getResourceAsStream(RESOURCES + name))) {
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
