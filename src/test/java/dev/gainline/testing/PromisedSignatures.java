package dev.gainline.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassWriter;

/**
 * Makes the jar that japicmp compares each build with: the promised types of a released jar, without their code. See
 * "Promised Java types" in docs/upgrading.md.
 */
public final class PromisedSignatures {
    private static final Pattern PROMISED = Pattern.compile(
            "dev/gainline/(cli/Gainline(\\$.*)?|(?!(cli|web|service|stream|history|embedded|access|webhook|recovery)/).*)\\.class");

    /** A fixed time makes the same release give the same bytes. */
    private static final LocalDateTime ENTRY_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

    private PromisedSignatures() {}

    /** Takes the released jar, and then the jar to write. */
    public static void main(String[] args) throws IOException {
        try (ZipFile release = new ZipFile(args[0]);
                ZipOutputStream signatures = new ZipOutputStream(Files.newOutputStream(Path.of(args[1])))) {
            List<String> names = release.stream()
                    .map(ZipEntry::getName)
                    .filter(PROMISED.asMatchPredicate())
                    .sorted()
                    .toList();
            for (String name : names) {
                ClassWriter withoutCode = new ClassWriter(0);
                new ClassReader(release.getInputStream(release.getEntry(name)).readAllBytes())
                        .accept(withoutCode, ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
                ZipEntry entry = new ZipEntry(name);
                entry.setTimeLocal(ENTRY_TIME);
                signatures.putNextEntry(entry);
                signatures.write(withoutCode.toByteArray());
            }
        }
    }
}
