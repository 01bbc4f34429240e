package dev.gainline.cli;

import dev.gainline.files.TableFiles;
import dev.gainline.report.RatesText;
import dev.gainline.sheets.DecimalMark;
import dev.gainline.tables.Hints;
import dev.gainline.tables.TableReader;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "table",
        sortOptions = false,
        description = "Show how a table of rates is understood.",
        footer = "%nIn a definition these are keys beside file: {file: t1509.xml, part: 2}.")
final class TableCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "XTbML, the CSV export of mort.soa.org, or a grid in CSV or xlsx.")
    Path file;

    @Option(
            names = "--for",
            paramLabel = "KEY",
            description =
                    "What to read it as: mortality, improvement, lapse, cashValue, factors, deathBenefit, annuity,"
                            + " premium, dividend or interest (default: what its title and headings say).")
    TableFiles.@Nullable Use use;

    @Option(
            names = "--by",
            paramLabel = "KEY",
            description = "What its columns are labels of, such as tags.plan, class or age.")
    @Nullable
    String by;

    @Option(
            names = "--columns",
            paramLabel = "LABEL=NAME",
            split = ",",
            description = "With --by, the column that each label takes (default: the one with its name).")
    Map<String, String> columns = new LinkedHashMap<>();

    @Option(names = "--part", paramLabel = "N", description = "Which of a published file's tables, from 1.")
    @Nullable
    Integer part;

    @Option(names = "--select-by", paramLabel = "AGE", description = "What select rows go by: issueAge or attainedAge.")
    Hints.@Nullable SelectBy selectBy;

    @Option(names = "--unit", paramLabel = "UNIT", description = "rate, percent or perThousand.")
    Hints.@Nullable Unit unit;

    @Option(names = "--column", paramLabel = "NAME", description = "Which column, where there are several.")
    @Nullable
    String column;

    @Option(names = "--sheet", paramLabel = "NAME", description = "Which sheet of a workbook.")
    @Nullable
    String sheet;

    @Option(names = "--decimal", paramLabel = "MARK", description = "point or comma.")
    @Nullable
    DecimalMark decimal;

    @Spec
    CommandSpec spec;

    @Override
    public Integer call() {
        Hints hints = new Hints(part, selectBy, unit, column, sheet, decimal, by, columns);
        spec.commandLine().getOut().print(RatesText.of(TableReader.read(file, hints, use)));
        return Gainline.DONE;
    }
}
