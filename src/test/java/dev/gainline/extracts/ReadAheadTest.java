package dev.gainline.extracts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReadAheadTest {
    private final ReadAhead<Integer> ahead = new ReadAhead<>(item -> 1_000);

    @Test
    void allThatWasReadBeforeAFailureArrivesInOrder() {
        List<Integer> seen = new ArrayList<>();

        assertThatThrownBy(() -> ahead.run(
                        items -> {
                            IntStream.range(0, 10_001).forEach(items::accept);
                            throw new IOException("the disk has gone");
                        },
                        seen::add))
                .isInstanceOf(IOException.class)
                .hasMessage("the disk has gone");
        assertThat(seen).isEqualTo(IntStream.range(0, 10_001).boxed().toList());
    }

    @Test
    void theReaderStopsWhenTheWorkFails() throws InterruptedException {
        CountDownLatch stopped = new CountDownLatch(1);

        assertThatThrownBy(() -> ahead.run(
                        items -> {
                            try {
                                IntStream.iterate(0, n -> n + 1).forEach(items::accept);
                            } finally {
                                stopped.countDown();
                            }
                        },
                        item -> {
                            throw new IllegalStateException("enough");
                        }))
                .hasMessage("enough");
        assertThat(stopped.await(1, TimeUnit.MINUTES)).isTrue();
    }
}
