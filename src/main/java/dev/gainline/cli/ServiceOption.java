package dev.gainline.cli;

import picocli.CommandLine.Option;

/** Where a command finds the service. */
final class ServiceOption {
    @Option(
            names = "--url",
            paramLabel = "URL",
            defaultValue = Client.DEFAULT_URL,
            description = "The service (default: GAINLINE_URL, or http://127.0.0.1:8080).")
    String url;

    Client client() {
        return new Client(url);
    }
}
