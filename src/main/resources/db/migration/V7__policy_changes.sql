alter table journal
    add column reserve numeric,
    add column yield numeric,
    add column reason text,
    add column partial boolean;
comment on column journal.premium_term is 'Null unless the event states it. An issue then pays premiums for its whole term.';

-- Issues, premiums and other plain events are in neither index, so they load as fast as before. Valuations are indexed
-- by date and not by policy, so that a month's rows go at the end of the index however many months came before.
create index journal_of_changes on journal (block, event_type, event_date)
    where event_type in ('alter', 'terminate', 'settlement', 'valuation') or (event_type = 'benefit' and category is not null);
create index journal_of_block_valuations on journal (block, event_date) where event_type = 'valuation' and policy is null;
