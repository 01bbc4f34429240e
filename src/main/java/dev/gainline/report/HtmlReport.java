package dev.gainline.report;

import static j2html.TagCreator.article;
import static j2html.TagCreator.dd;
import static j2html.TagCreator.div;
import static j2html.TagCreator.dl;
import static j2html.TagCreator.dt;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h1;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.header;
import static j2html.TagCreator.iff;
import static j2html.TagCreator.li;
import static j2html.TagCreator.p;
import static j2html.TagCreator.section;
import static j2html.TagCreator.ul;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gainline.earnings.ProfitLine;
import dev.gainline.earnings.Report;
import dev.gainline.files.Records;
import j2html.tags.DomContent;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** Reports as one page. */
final class HtmlReport {
    private static final List<String> SIDE_BY_SIDE = List.of("catchUp", "fund", "reserve", "policies", "position");

    private HtmlReport() {}

    static void write(List<Report> reports, Writer out) throws IOException {
        Report first = reports.get(0);
        HtmlPage.write(
                "Sources of earnings: %s, %s"
                        .formatted(first.title(), first.total().label()),
                each(reports, HtmlReport::report),
                out);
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
                        HtmlPage.figures(TextTable.totals(report, report.earnings())),
                        ul(each(report.notes(), note -> li(note))).withClass("notes"),
                        iff(overTime, overTime(report)),
                        iff(!report.experience().isEmpty(), HtmlPage.figures(TextTable.experience(report))),
                        div(each(movements, section -> HtmlPage.figures(TextTable.totals(report, section))))
                                .withClass(report.previous() == null ? "pair" : "single"),
                        iff(!report.blocks().isEmpty(), HtmlPage.figures(TextTable.blocks(report))),
                        glossary(report),
                        iff(
                                overTime,
                                div(
                                                h2("Period by period"),
                                                each(
                                                        TextTable.periods(report)
                                                                .panels(HtmlPage.PRINTED_COLUMNS),
                                                        HtmlPage::figures))
                                        .withClass("appendix")))
                .withData("report", new String(Records.write(report), UTF_8));
    }

    private static DomContent overTime(Report report) {
        List<String> detailed = ProfitLine.all().stream()
                .filter(line -> line.detail() != ProfitLine.Detail.NONE)
                .map(ProfitLine::key)
                .toList();
        List<Report.Row> gains = report.earnings().rows().stream()
                .filter(row -> detailed.contains(row.key()) || row.role() == Report.Role.TOTAL)
                .filter(row -> row.values().stream().anyMatch(value -> value != null && value.signum() != 0))
                .toList();
        return div(
                        each(gains, row -> chart(row.key(), row.label(), "short")),
                        chart("fund", "Fund against reserve", "short"))
                .withClass("pair");
    }

    private static DomContent chart(String kind, String caption, String size) {
        return HtmlPage.figure(caption, div().withClasses("chart", size).withData("chart", kind));
    }

    private static DomContent glossary(Report report) {
        return section(
                        h2("What the lines mean"),
                        dl(
                                each(report.earnings().rows(), row -> div(dt(row.label()), dd(row.explanation()))),
                                div(dt("Chance"), dd("The range that chance alone gives, 19 times in 20."))))
                .withClass("glossary");
    }
}
