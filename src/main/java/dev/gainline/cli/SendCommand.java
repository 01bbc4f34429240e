package dev.gainline.cli;

import dev.gainline.event.Refusal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "send",
        description = "Send definitions and then events to a running service. Sending again changes nothing.")
final class SendCommand implements Callable<Integer> {
    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "Definitions (.yaml or .json) and events (JSON Lines); - is standard input.")
    List<Path> files;

    @Option(
            names = "--url",
            paramLabel = "URL",
            defaultValue = Client.DEFAULT_URL,
            description = "The service (default: GAINLINE_URL, or http://127.0.0.1:8080).")
    String url;

    @Spec
    CommandSpec spec;

    @Override
    public Integer call() {
        InputFiles input = new InputFiles(files);
        Sender sender = new Sender(url, spec.commandLine().getErr());
        input.definitions().forEach(sender::define);
        input.forEachEvent(LocalDate.now(ZoneOffset.UTC), event -> sender.add(event.bytes(), event.place()));
        int status = sender.finish();
        if (sender.sentEvents() || !input.definitions().isEmpty()) {
            return status;
        }
        throw new Refusal(status == Gainline.DONE ? "the files hold no events" : "no event was taken");
    }
}
