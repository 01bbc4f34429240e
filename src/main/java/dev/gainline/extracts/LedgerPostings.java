package dev.gainline.extracts;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.gainline.event.Event;
import dev.gainline.event.Input;
import dev.gainline.event.Place;
import dev.gainline.event.Rejection;
import dev.gainline.files.BadInput;
import dev.gainline.files.EventJson;
import dev.gainline.files.Events;
import dev.gainline.files.Records;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes each block hold its share of each account for the months that a ledger covers, whatever an earlier copy said. */
final class LedgerPostings {
    static final int LONGEST_ACCOUNT = 120;

    /** The ids are gl-202501-ACCOUNT-1, and then -2 for a correction. They are a stored format. */
    private static final String PREFIX = "gl-";

    private static final Pattern KEY = Pattern.compile(PREFIX + "(\\d{6})-(.+)");
    private static final Wanted POSTED = new Wanted(List.of("define"), PREFIX);

    private final Listener listener;
    private final LocalDate today;
    private final List<LedgerSheet> sheets;
    private final List<AccountTotals> accounts = new ArrayList<>();
    private final Set<String> unreadable = new HashSet<>();
    private final Map<String, Block> blocks = new TreeMap<>();

    record AccountTotals(
            String name,
            LedgerAccount rule,
            String category,
            @Nullable String currency,
            NavigableMap<YearMonth, BigDecimal> totals,
            Place place) {}

    /** What a block holds from earlier copies, and what this one changes. */
    private static final class Block {
        private final Versions posted = new Versions();
        private final Set<String> wanted = new HashSet<>();
        private final List<String> corrected = new ArrayList<>();
        private final Set<String> early = new TreeSet<>();
        private LocalDate start = LocalDate.MIN;
        private int decimalPlaces = 2;
        private int added;

        void recall(Event event) {
            if (event instanceof Event.Define define) {
                start = define.definition().periods().start();
                decimalPlaces = Math.max(0, define.definition().currency().getDefaultFractionDigits());
            } else {
                posted.add(event);
            }
        }
    }

    LedgerPostings(Listener listener, LocalDate today, List<LedgerSheet> sheets) {
        this.listener = listener;
        this.today = today;
        this.sheets = sheets;
    }

    void add(AccountTotals account) {
        accounts.add(account);
    }

    /** An account whose rows were rejected keeps what an earlier copy gave it. */
    void leave(String account) {
        unreadable.add(account);
    }

    void post() {
        BigDecimal expenses = accounts.stream()
                .filter(account -> account.rule.type().equals("expense"))
                .flatMap(account -> account.totals.values().stream())
                .reduce(BigDecimal.ZERO, BigDecimal::add);
        if (expenses.signum() < 0) {
            listener.note("%s: its expenses come to %s, and so are booked as income; check signs in the mapping"
                    .formatted(sheets.get(0).source(), expenses.toPlainString()));
        }
        // A ledger laid out for the whole year has only zeros in the months to come, which say nothing of them.
        Set<String> covered = accounts.stream()
                .flatMap(account -> account.totals.entrySet().stream())
                .filter(total -> total.getValue().signum() != 0)
                .map(total -> Months.compact(total.getKey()))
                .collect(Collectors.toSet());
        sheets.forEach(sheet -> sheet.rows.open.conventions().blocks().forEach(this::block));
        accounts.forEach(account -> account.rule.shares().keySet().forEach(this::block));
        Set<String> names = accounts.stream().map(AccountTotals::name).collect(Collectors.toSet());
        Set<String> copied = blocks.values().stream()
                .flatMap(block -> block.posted.keys())
                .map(KEY::matcher)
                .filter(key -> key.matches() && covered.contains(key.group(1)) && names.contains(key.group(2)))
                .map(key -> key.group(1))
                .collect(Collectors.toSet());
        accounts.forEach(account -> account.totals.forEach((month, total) -> {
            if (covered.contains(Months.compact(month))) {
                postShares(account, month, total);
            }
        }));
        // Where a block's rows are named by a column or by --block, the other blocks' are in files of their own.
        Set<String> spokenOf = accounts.stream()
                .flatMap(account -> account.rule.shares().keySet().stream())
                .collect(Collectors.toSet());
        blocks.forEach((name, block) -> {
            if (sheets.stream().noneMatch(sheet -> sheet.rows.header.isOfRejectedRows())) {
                takeBackOthers(block, copied, spokenOf.contains(name));
            }
            note(name, block);
        });
    }

    private void postShares(AccountTotals account, YearMonth month, BigDecimal total) {
        int decimalPlaces = account.rule.shares().keySet().stream()
                .mapToInt(name -> block(name).decimalPlaces)
                .min()
                .orElse(2);
        String key = PREFIX + Months.compact(month) + "-" + account.name;
        account.rule.split(total, decimalPlaces).forEach((name, share) -> {
            Block block = block(name);
            if (month.atEndOfMonth().isBefore(block.start)) {
                block.early.add(month.toString());
                return;
            }
            ObjectNode fields = JsonNodeFactory.instance
                    .objectNode()
                    .put("block", name)
                    .put("type", account.rule.type())
                    .put("date", month.atEndOfMonth().toString())
                    .put("amount", share)
                    .put("category", account.category);
            block.wanted.add(key);
            boolean known = !block.posted.live(key).isEmpty();
            try {
                if (block.posted.set(
                        key,
                        share.signum() == 0 ? null : id -> Events.of(fields.put("id", id), today),
                        output(account.currency, account.place))) {
                    block.added += known ? 0 : 1;
                    block.corrected.addAll(known ? List.of(account.name + " for " + month) : List.of());
                }
            } catch (BadInput bad) {
                listener.accept(new Rejection(
                        name,
                        null,
                        "%s: %s".formatted(month, bad.reason()),
                        new Input(Records.write(fields), account.place, today)));
            }
        });
    }

    /**
     * Takes back an account that an earlier copy of a month had, and this one has not. A file that shares no account with
     * what a month holds is another part of the ledger, and so is one whose mapping does not cover the account.
     */
    private void takeBackOthers(Block block, Set<String> copiedMonths, boolean hasShares) {
        LedgerSheet first = sheets.get(0);
        for (String key :
                block.posted.keys().filter(held -> !block.wanted.contains(held)).toList()) {
            Matcher parts = KEY.matcher(key);
            if (parts.matches()
                    && copiedMonths.contains(parts.group(1))
                    && !unreadable.contains(parts.group(2))
                    && sheets.stream()
                            .flatMap(sheet -> Stream.ofNullable(sheet.rows.header.layout.accounts.find(parts.group(2))))
                            .anyMatch(rule -> hasShares || !rule.shares().isEmpty())) {
                block.posted.set(key, null, output(null, first.rows.placeOf(first.rows.header.row)));
                block.corrected.add("%s for %s-%s (now none)"
                        .formatted(
                                parts.group(2),
                                parts.group(1).substring(0, 4),
                                parts.group(1).substring(4)));
            }
        }
    }

    private void note(String name, Block block) {
        String subject = "%s, a ledger for %s: "
                .formatted(sheets.stream().map(LedgerSheet::source).collect(Collectors.joining(" and ")), name);
        if (!block.wanted.isEmpty() || !block.corrected.isEmpty()) {
            listener.note(subject
                    + String.format(
                            Locale.ROOT,
                            "new amounts %,d, corrections %,d%s",
                            block.added,
                            block.corrected.size(),
                            block.corrected.isEmpty() ? "" : ": " + SheetNotes.some(block.corrected)));
        }
        if (!block.early.isEmpty()) {
            listener.note(
                    subject + "months before the block's start were passed over: " + SheetNotes.some(block.early));
        }
    }

    private Consumer<Event> output(@Nullable String currency, Place place) {
        return event -> listener.accept(EventJson.arrival(event, currency, place, today));
    }

    private Block block(String name) {
        return blocks.computeIfAbsent(name, unused -> {
            Block block = new Block();
            POSTED.recall(listener, name, block::recall);
            return block;
        });
    }
}
