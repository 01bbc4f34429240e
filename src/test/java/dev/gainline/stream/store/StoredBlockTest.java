package dev.gainline.stream.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gainline.event.Arrival;
import dev.gainline.event.Input;
import dev.gainline.event.Place;
import dev.gainline.event.Rejection;
import dev.gainline.files.Events;
import dev.gainline.ledger.Books;
import dev.gainline.ledger.Ledger;
import dev.gainline.ledger.Results;
import dev.gainline.statement.Statement;
import dev.gainline.testing.RandomBlock;
import dev.gainline.testing.Scene;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.TaskId;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A block that is saved, lost and restored from its changelog, at any moment, carries on as if nothing had happened. */
class StoredBlockTest {
    @TempDir
    Path folder;

    /** Compacted, and in the order of each key's last record. */
    private final Map<Bytes, byte[]> changelog = new LinkedHashMap<>();

    private final List<Statement> reported = new ArrayList<>();
    private final Map<LocalDate, Statement> restated = new TreeMap<>();
    private final Results results = (Results) java.lang.reflect.Proxy.newProxyInstance(
            getClass().getClassLoader(), new Class<?>[] {Results.class}, (proxy, method, args) -> {
                switch (method.getName()) {
                    case "restated" -> restated.put(((Statement) args[0]).from(), (Statement) args[0]);
                    case "withdrawn" -> restated.remove((LocalDate) args[1]);
                    case "reported" -> reported.add((Statement) args[0]);
                    case "rejected" -> Assertions.fail(((Rejection) args[0]).reason());
                    default -> {}
                }
                return null;
            });

    private RocksStore store;
    private StoredBlock block;
    private Ledger ledger;
    private int restores;

    private void restore() {
        closeStore();
        store = new RocksStore("books") {
            @Override
            public void put(Bytes key, byte[] value) {
                changelog.remove(key);
                changelog.put(key, value);
                super.put(key, value);
            }
        };
        Properties none = new Properties();
        store.init(
                new MockProcessorContext<>(
                                none,
                                new TaskId(0, 0),
                                folder.resolve("state" + restores++).toFile())
                        .getStateStoreContext(),
                store);
        new LinkedHashMap<>(changelog).forEach(store::put);
        block = new StoredBlock(Scene.BLOCK, store);
        ledger = new Ledger(block.state(), block, results);
    }

    @AfterEach
    void closeStore() {
        if (store != null) {
            store.close();
        }
    }

    private void accept(String event) {
        ledger.accept(
                (Arrival) Events.read(new Input(event.getBytes(UTF_8), new Place.Offset("events", 0, 0), Scene.TODAY)));
    }

    /** Gives the ledger so many steps of work. */
    private void advance(int steps) {
        AtomicInteger left = new AtomicInteger(steps);
        ledger.advance(() -> left.getAndDecrement() > 0);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void crashesInTheMiddleOfSweepsAndQueuesChangeNothing(int seed) {
        Random random = new Random(seed);
        RandomBlock source = new RandomBlock(seed, 700);
        List<String> events = new ArrayList<>(source.events());
        events.add(30, Scene.defining("first", source.definition()));
        for (int n = 1; n <= 3; n++) {
            events.add(n * 900, Scene.toJson("close" + n, "close %d-02-28".formatted(2021 + n)));
            events.add(n * 1000, Scene.defining("define" + n, source.anotherDefinition()));
        }
        events.addAll(List.copyOf(events.subList(0, 1500)));
        restore();
        int crashesInSweeps = 0;
        for (String event : events) {
            accept(event);
            boolean sweeping = block.state().marks().sweep() != null;
            if (random.nextInt(sweeping ? 10 : 100) == 0) {
                advance(1);
                block.save();
                if (random.nextInt(3) == 0) {
                    crashesInSweeps += block.state().marks().sweep() != null ? 1 : 0;
                    restore();
                }
            }
        }
        advance(Integer.MAX_VALUE);
        Books.Outcome expected = new Scene().json(events).outcome();
        assertThat(crashesInSweeps).isPositive();
        assertThat(restated.values()).containsExactlyElementsOf(expected.restated());
        assertThat(reported).isEqualTo(expected.reported());
    }

    /** The files are what version 1 wrote, part-way through a new definition, and must never be made again. */
    @Test
    void formatOneStillOpens() throws IOException {
        Path saved = Path.of("src/test/resources/format-1");
        for (String line : Files.readAllLines(saved.resolve("changelog.txt"))) {
            String[] record = line.split(" ", 2);
            changelog.put(
                    Bytes.wrap(Base64.getDecoder().decode(record[0])),
                    Base64.getDecoder().decode(record[1]));
        }
        List<String> events = Files.readAllLines(saved.resolve("events.jsonl"));
        restore();
        events.forEach(this::accept);
        advance(Integer.MAX_VALUE);
        Books.Outcome expected = new Scene().json(events).outcome();
        assertThat(restated.values()).containsExactlyElementsOf(expected.restated());
        assertThat(reported)
                .singleElement()
                .isEqualTo(expected.reported().get(expected.reported().size() - 1));
    }

    @Test
    void aNewerFormatIsRefused() {
        changelog.put(Key.MARKS.of(Scene.BLOCK), new byte[] {2, 0});
        assertThatThrownBy(this::restore).hasMessageContaining("needs a newer Gainline");
    }
}
