package dev.gainline.extracts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gainline.event.Event;
import dev.gainline.files.EventJson;
import dev.gainline.ledger.Books;
import dev.gainline.testing.Scene;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CensusTest {
    private static final String HEADER = "Policy,Issue date,Age,Face amount,Annual premium,Status,Exit date,Agent\n";
    private static final String ACTIVE = "A,2020-03-15,40,1000,10,In force,,X\n";
    private static final String LAPSED = "A,2020-03-15,40,1000,10,Surrender,2024-02-01,X\n";

    private final Recipient reader = new Recipient("");

    CensusTest() throws IOException {}

    private List<String> send(String rows) throws IOException {
        return reader.read(HEADER + rows).stream().map(Event::type).toList();
    }

    /** The digest is sha256sum's, of the event's JSON with "-" for its id. It must never change. */
    @Test
    void idsAreFixedForEver() throws IOException {
        assertThat(reader.read(HEADER + ACTIVE))
                .map(Event::id)
                .containsExactly("census-891986fbe7094fd170e7a421fb338b3f-1");
    }

    @Test
    void onlyWhatChangedIsSent() throws IOException {
        assertThat(send(ACTIVE)).containsExactly("issue");
        assertThat(send(ACTIVE)).isEmpty();
        assertThat(send(LAPSED)).containsExactly("lapse");
        assertThat(send(ACTIVE)).containsExactly("void");
        assertThat(send(LAPSED)).containsExactly("lapse");
        assertThat(send(LAPSED.replace("Surrender", "Death"))).containsExactly("death", "void");
        assertThat(send(LAPSED.replace("Surrender", "Death").replace("1000", "2000")))
                .containsExactly("issue", "void");
        assertThat(reader.events).map(Event::id).doesNotHaveDuplicates();
    }

    @Test
    void anyRunOfCensusesEndsAsTheLastAloneWould() throws IOException {
        Random random = new Random(1);
        String rows = "";
        for (int month = 0; month < 30; month++) {
            rows = IntStream.range(0, 12)
                    .mapToObj(n -> "P%d,2020-03-15,40,%d,10,%s,X\n"
                            .formatted(
                                    n,
                                    1000 << random.nextInt(2),
                                    List.of("Active,", "Lapse,2024-02-01", "Lapse,2024-03-09", "Death,2024-02-01")
                                            .get(random.nextInt(4))))
                    .collect(Collectors.joining());
            send(rows);
        }
        Function<List<Event>, Books.Outcome> outcome = events -> Scene.of(
                        "{currency: USD, period: month, start: 2024-01-01, bases: [{expected: {interest: 0, mortality: SULT}}]}")
                .json(events.stream()
                        .map(event -> new String(EventJson.of(event), UTF_8))
                        .toList())
                .outcome();
        assertThat(outcome.apply(reader.events)).isEqualTo(outcome.apply(new Recipient("").read(HEADER + rows)));
    }

    @Test
    void aPolicyThatVanishedIsReportedAndLeft() throws IOException {
        send(ACTIVE + ACTIVE.replace("A,", "B,") + LAPSED.replace("A,", "C,"));
        assertThat(send(ACTIVE)).isEmpty();
        assertThat(reader.notes).last().asString().endsWith("missing from it, and left in force: B");
    }

    @Test
    void noRowOfAPolicyThatIsListedTwiceIsTaken() throws IOException {
        assertThat(send(ACTIVE + LAPSED)).isEmpty();
        assertThat(reader.rejections).hasSize(2).allMatch(reason -> reason.endsWith("\"A\" at f, row 2 and f, row 3"));
    }

    @Test
    void anExitFromAnotherFeedIsNeitherVoidedNorDoubled() throws IOException {
        send(ACTIVE);
        reader.read(Scene.toJson("claim", "lapse 2024-02-01 policy=A amount=77"));
        assertThat(send(LAPSED)).isEmpty();
        assertThat(send(ACTIVE)).isEmpty();
        assertThat(reader.notes).last().asString().endsWith("left as they are: A");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            B,2020-03-15,40,1000,10,Lapsed,,X           | column "Exit date": missing
            B,2020-03-15,40,1000,10,Matured,,X          | column "Status": matured, but
            B,2020-03-15,40,1000,10,PU,,X               | column "Status": expected one of active, converted, death
            7,2020-03-15,40,1000,10,Active,,X           | leading zeros
            """)
    void aRowThatContradictsItselfOrTheBlockChangesNothing(String row, String reason) throws IOException {
        String known = ACTIVE.replace("A,", "007,");
        send(known);
        assertThat(send(known + row)).isEmpty();
        assertThat(reader.rejections).singleElement().asString().contains(reason);
    }
}
