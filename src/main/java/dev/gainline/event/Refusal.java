package dev.gainline.event;

/** Something that stops a command, and that its user can put right. The message is one line, for that user. */
public sealed class Refusal extends RuntimeException permits Unreachable {
    private static final long serialVersionUID = 1;

    public Refusal(String message) {
        super(message);
    }

    public Refusal(String message, Throwable cause) {
        super(message, cause);
    }
}
