package dev.gainline.history;

import java.util.Optional;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** Where a PostgreSQL database is, and who to connect as where the URL does not say. */
public record Database(
        String url, @Nullable String user, @Nullable String password) {
    Properties credentials() {
        Properties credentials = new Properties();
        Optional.ofNullable(user).ifPresent(name -> credentials.setProperty("user", name));
        Optional.ofNullable(password).ifPresent(secret -> credentials.setProperty("password", secret));
        return credentials;
    }

    /** With no secret: a URL's parameters may hold one. */
    @Override
    public String toString() {
        return url.replaceFirst("\\?.*", "").replaceFirst("//[^/]*@", "//");
    }
}
