package dev.gainline.event;

/** Something that Gainline stands on does not answer, and may yet. */
public final class Unreachable extends Refusal {
    private static final long serialVersionUID = 1;

    public Unreachable(String message) {
        super(message);
    }

    public Unreachable(String message, Throwable cause) {
        super(message, cause);
    }
}
