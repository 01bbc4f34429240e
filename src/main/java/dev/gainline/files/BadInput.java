package dev.gainline.files;

/** Input that cannot be taken. The message is for whoever sent it, and names the key at fault. */
public final class BadInput extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String reason;

    public BadInput(String reason) {
        super(reason, null, false, false);
        this.reason = reason;
    }

    public String reason() {
        return reason;
    }
}
