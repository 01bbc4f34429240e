package dev.gainline.stream.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class SieveTest {
    private static final int KEYS = 100_000;

    @Test
    void aFullOnePassesItsOwnKeysAndFewOthers() {
        Sieve sieve = filled(Long.MAX_VALUE);

        assertThat(sieve.full()).isTrue();
        assertThat(passed(sieve, 1)).isEqualTo(KEYS);
        assertThat(passed(sieve, 2)).isLessThan(KEYS / 50);
    }

    @Test
    void oneThatIsShortOfMemoryStillPassesItsOwn() {
        Sieve sieve = filled(KEYS / 4);

        assertThat(passed(sieve, 1)).isEqualTo(KEYS);
        assertThat(passed(sieve, 2)).isBetween(KEYS / 10L, KEYS - 1L);
    }

    private static Sieve filled(long mostBytes) {
        Sieve sieve = new Sieve(KEYS, mostBytes);
        new Random(1).longs(KEYS, 0, 1L << 48).forEach(sieve::add);
        return sieve;
    }

    private static long passed(Sieve sieve, int seed) {
        return new Random(seed).longs(KEYS, 0, 1L << 48).filter(sieve::mayHold).count();
    }
}
