package dev.gainline.extracts;

import static java.util.Objects.requireNonNullElse;

import com.carrotsearch.hppc.LongArrayList;
import dev.gainline.files.BadInput;
import dev.gainline.files.Value;
import dev.gainline.sheets.Cell;
import dev.gainline.sheets.Row;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Adds up one file's ledger rows by account and month, and then has each block's share posted. */
final class LedgerTotals {
    private static final int MOST_ACCOUNTS = 100_000;

    private final Listener listener;
    private final LocalDate today;
    private final Map<Key, Account> accounts = new LinkedHashMap<>();

    /** @param block that the rows name, or empty */
    private record Key(String account, String block) {}

    /** One account's rows. If one is bad, all are rejected, since the others would make a wrong total. */
    private static final class Account {
        private final LedgerSheet sheet;
        private final Row first;
        private final @Nullable String description;
        private final Map<LedgerSheet, LongArrayList> goodRows = new LinkedHashMap<>();
        private final NavigableMap<YearMonth, BigDecimal> totals = new TreeMap<>();
        private final Map<YearMonth, LedgerSheet> sheets = new HashMap<>();
        private final Set<String> currencies = new TreeSet<>();
        private boolean described = true;
        private boolean bad;

        Account(LedgerSheet sheet, Row first, @Nullable String description) {
            this.sheet = sheet;
            this.first = first;
            this.description = description;
        }

        @Nullable
        LedgerAccount rule(Key key) {
            return sheet.rows.header.layout.accounts.find(key.account);
        }
    }

    LedgerTotals(Listener listener, LocalDate today) {
        this.listener = listener;
        this.today = today;
    }

    /** @param figures reads the row's amounts by the account's rule */
    void add(
            LedgerSheet sheet,
            Row row,
            String name,
            @Nullable String description,
            Function<@Nullable LedgerAccount, Map<YearMonth, BigDecimal>> figures) {
        RowReader cells = sheet.rows.cells;
        LedgerAccount rule = cells.layout.accounts.find(name);
        if (rule != null && rule.skipped()) {
            return;
        }
        Key key = new Key(
                name,
                rule != null && !rule.shares().isEmpty()
                        ? ""
                        : cells.cell(row, Field.BLOCK).text());
        if (accounts.size() == MOST_ACCOUNTS && !accounts.containsKey(key)) {
            throw new BadInput("past the limit of %d accounts in one file".formatted(MOST_ACCOUNTS));
        }
        Account account = accounts.computeIfAbsent(key, unused -> new Account(sheet, row, description));
        try {
            Map<YearMonth, BigDecimal> amounts = figures.apply(rule);
            if (amounts.values().stream().anyMatch(amount -> amount.signum() != 0)) {
                check(key, rule);
            }
            Optional.ofNullable(cells.currency(row)).ifPresent(account.currencies::add);
            if (account.currencies.size() > 1) {
                throw cells.bad(
                        Field.CURRENCY,
                        "the account has rows in %s; put each currency in a file of its own"
                                .formatted(account.currencies));
            }
            amounts.forEach((month, amount) -> {
                LedgerSheet other = amount.signum() == 0 ? null : account.sheets.putIfAbsent(month, sheet);
                if (other != null && !other.equals(sheet)) {
                    throw new BadInput(
                            "%s has this account for %s too, so it would count twice; give the one to read with --sheet, or as sheet in the mapping"
                                    .formatted(other.source(), month));
                }
                account.totals.merge(month, amount, BigDecimal::add);
            });
            account.described &= Objects.equals(description, account.description);
            account.goodRows
                    .computeIfAbsent(sheet, unused -> new LongArrayList())
                    .add(row.number());
        } catch (BadInput bad) {
            account.bad = true;
            sheet.rows.reject(row, bad, listener);
        }
    }

    private static void check(Key key, @Nullable LedgerAccount rule) {
        Value.ofWord("account", key.account).text(1, LedgerPostings.LONGEST_ACCOUNT);
        if (rule == null) {
            throw new BadInput(
                    "account: expected one that is under accounts in a --mapping file (list it or its range there as expense, investment or skip), but found "
                            + Cell.of(key.account));
        } else if (rule.shares().isEmpty() && key.block.isEmpty()) {
            throw new BadInput(
                    "block: missing; give account %s a block or shares under accounts in the mapping, or give --block"
                            .formatted(Cell.of(key.account)));
        } else if (rule.shares().isEmpty()) {
            Value.ofWord("block", key.block).blockName();
        }
    }

    void finish() {
        if (accounts.isEmpty()) {
            return;
        }
        LedgerPostings postings = new LedgerPostings(
                listener,
                today,
                accounts.values().stream()
                        .map(account -> account.sheet)
                        .distinct()
                        .toList());
        accounts.forEach((key, account) -> {
            LedgerAccount rule = account.rule(key);
            if (account.bad) {
                postings.leave(key.account);
                account.goodRows.forEach((sheet, numbers) -> Arrays.stream(numbers.toArray())
                        .forEach(number -> sheet.rows.reject(
                                new Row(number, List.of()),
                                new BadInput(
                                        "another row of its account is rejected, so the account's totals are not known; mend that, and send them together"),
                                listener)));
            } else if (rule != null) {
                LedgerAccount shared = rule.shares().isEmpty() && !key.block.isEmpty() ? rule.allTo(key.block) : rule;
                // Rows of a journal each have a narrative of their own, which is no name for the account.
                String name = account.described && account.description != null
                        ? StringUtils.truncate(account.description, 200)
                        : key.account;
                postings.add(new LedgerPostings.AccountTotals(
                        key.account,
                        shared,
                        requireNonNullElse(rule.category(), name),
                        account.currencies.stream().findAny().orElse(null),
                        account.totals,
                        account.sheet.rows.placeOf(account.first)));
            }
        });
        postings.post();
    }
}
