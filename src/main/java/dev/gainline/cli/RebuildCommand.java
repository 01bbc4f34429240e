package dev.gainline.cli;

import dev.gainline.event.Refusal;
import dev.gainline.history.Database;
import dev.gainline.history.Schema;
import dev.gainline.history.SourceLog;
import dev.gainline.recovery.Rebuild;
import dev.gainline.recovery.Verification;
import dev.gainline.stream.Cluster;
import dev.gainline.stream.TopicSetup;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "rebuild",
        sortOptions = false,
        description =
                "Make the ledger's state and the database again from the events topic, then verify. Stop every instance first.",
        footer = "%nReported statements, alerts, acknowledgements and tokens are kept.",
        exitCodeListHeading = "%nExit status:%n",
        exitCodeList = {"0:rebuilt", "1:rebuilt, but something that is kept differs", "2:not rebuilt"})
final class RebuildCommand implements Callable<Integer> {
    @Mixin
    StorageOptions storage;

    @Spec
    CommandSpec spec;

    @Override
    public Integer call() throws Exception {
        PrintWriter err = spec.commandLine().getErr();
        return storage.visit(visit -> {
            TopicSetup topics = visit.topics();
            Cluster found = topics.find();
            Database database = visit.database();
            if (visit.borrows()) {
                throw new Refusal("the service is running; stop it first");
            }
            Schema schema = new Schema(database);
            Rebuild.awaitStopped(found);
            schema.migrate();
            SourceLog.claim(database.jdbi(), found);
            Cluster cluster = topics.mend(found);
            long mended = new Rebuild(cluster, err::println).run(topics, database.jdbi());
            err.printf(
                    "Rebuilt, and published %s that the topics lacked or had wrong. Verifying.%n",
                    Complaints.count(mended, "result"));
            Verification.Outcome outcome = Verification.of(cluster, database.jdbi());
            return outcome.events() == 0 && outcome.differences().count() == 0
                    ? Gainline.DONE
                    : VerifyCommand.report(outcome, spec.commandLine().getOut());
        });
    }
}
