package dev.gainline.cli;

import dev.gainline.event.Refusal;
import dev.gainline.history.Database;
import dev.gainline.history.Schema;
import dev.gainline.history.SourceLog;
import dev.gainline.recovery.Differences;
import dev.gainline.recovery.Verification;
import dev.gainline.stream.Cluster;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "verify",
        sortOptions = false,
        description =
                "Work every result out again from the events topic, and compare with what is published and stored. The service may be running or stopped.",
        exitCodeListHeading = "%nExit status:%n",
        exitCodeList = {"0:all agree", "1:something differs", "2:nothing was compared"})
final class VerifyCommand implements Callable<Integer> {
    @Mixin
    StorageOptions storage;

    @Spec
    CommandSpec spec;

    @Override
    public Integer call() throws Exception {
        return storage.visit(visit -> {
            Cluster cluster = visit.topics().find();
            if (cluster.manifest().awaitsUpgrade()) {
                throw new Refusal(
                        "the results are those of an earlier release, whose rules differ; start the service on them first, or verify with that release");
            }
            Database database = visit.database();
            new Schema(database).requireCurrent();
            SourceLog.check(database.jdbi(), cluster);
            return report(
                    Verification.of(cluster, database.jdbi()),
                    spec.commandLine().getOut());
        });
    }

    static int report(Verification.Outcome outcome, PrintWriter out) {
        Differences differences = outcome.differences();
        if (outcome.events() == 0 && outcome.later() > 0 && differences.count() == 0) {
            throw new Refusal("no block has caught up with its events yet, so there is nothing to compare");
        }
        differences.first().forEach(out::println);
        out.printf(
                "%s of %s give %s and %s. %s%n",
                Complaints.count(outcome.events(), "event"),
                Complaints.count(outcome.blocks(), "block"),
                Complaints.count(outcome.statements(), "statement"),
                Complaints.count(outcome.reported(), "reported statement"),
                differences.count() == 0
                        ? "The topics and the database agree."
                        : "Found " + Complaints.count(differences.count(), "difference") + ".");
        if (outcome.later() > 0) {
            out.printf(
                    "Not compared: %s that the service had yet to publish.%n",
                    Complaints.count(outcome.later(), "later event"));
        }
        if (outcome.uncopied() > 0) {
            out.printf(
                    "Not compared: %s that the database had yet to copy.%n",
                    Complaints.count(outcome.uncopied(), "result"));
        }
        return differences.count() == 0 ? Gainline.DONE : Gainline.SOME_REJECTED;
    }
}
