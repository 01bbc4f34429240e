create table journal (
    number bigint generated always as identity,
    block text not null,
    event_id text not null,
    event_type text not null,
    event_date date,
    policy text,
    category text,
    amount numeric,
    rate numeric,
    expense numeric,
    paid date,
    age integer,
    sum_assured numeric,
    annual_premium numeric,
    frequency integer,
    term integer,
    premium_term integer,
    risk_class text,
    tags jsonb,
    received date not null,
    closed_through date,
    voided_by text,
    sign integer generated always as (case when voided_by is null then 1 else -1 end) stored
);
comment on table journal is 'A line for each event that was entered, and another, with sign -1, if it was taken back.';

create index journal_by_policy on journal (policy, block, event_type) where policy is not null;
create index journal_of_outgo on journal (block, event_type, event_date) where event_type in ('death', 'lapse', 'expense');
create index journal_of_late on journal (block, number)
    where event_type <> 'close' and coalesce(event_date, closed_through) <= closed_through;
