package dev.gainline.sheets;

import dev.gainline.files.BadInput;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Works out which of two conventions a sheet follows, from the cells that only one of them can read. */
public final class Vote<T> {
    private final T first;
    private final T second;
    private final BiFunction<T, Cell, @Nullable Object> read;
    private long forFirst;
    private long forSecond;
    private @Nullable String doubtful;

    private Vote(T first, T second, BiFunction<T, Cell, @Nullable Object> read) {
        this.first = first;
        this.second = second;
        this.read = read;
    }

    public static Vote<DecimalMark> onDecimalMark() {
        return new Vote<>(DecimalMark.POINT, DecimalMark.COMMA, DecimalMark::read);
    }

    public static Vote<DateOrder> onDateOrder() {
        return new Vote<>(DateOrder.DAY_FIRST, DateOrder.MONTH_FIRST, DateOrder::read);
    }

    /** Returns whether either convention can read it. */
    public boolean see(Cell cell, long row) {
        Object one = read.apply(first, cell);
        Object other = read.apply(second, cell);
        if (one == null || other == null) {
            forFirst += one != null ? 1 : 0;
            forSecond += other != null ? 1 : 0;
        } else if (doubtful == null && !one.equals(other)) {
            doubtful = "row %d: %s could be %s or %s".formatted(row, cell, one, other);
        }
        return one != null || other != null;
    }

    /**
     * The convention that most cells follow, so long as no cell's value hangs on a guess.
     *
     * @param usual for when the cells do not say, or null to refuse then
     * @param remedy how the user can settle it
     */
    public T result(@Nullable T usual, String remedy) {
        boolean silent = forFirst == 0 && forSecond == 0;
        if (silent && usual != null) {
            return usual;
        } else if (doubtful != null && (forFirst == 0) == (forSecond == 0)) {
            throw new BadInput("%s, and %s; %s"
                    .formatted(
                            doubtful,
                            silent ? "nothing else in the file says which" : "the file has cells written both ways",
                            remedy));
        }
        return forFirst >= forSecond ? first : second;
    }
}
