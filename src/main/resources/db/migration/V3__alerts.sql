create table alerts (
    id text primary key,
    document jsonb not null,
    since date not null,
    raised date not null,
    through date not null,
    block text generated always as (document->>'block') stored,
    rule text generated always as (document->>'rule') stored,
    direction text generated always as (document->>'direction') stored,
    category text generated always as (document->>'category') stored,
    status text generated always as (document->>'status') stored,
    severity text generated always as (document->>'severity') stored,
    actual numeric generated always as (cast(document->>'actual' as numeric)) stored,
    expected numeric generated always as (cast(document->>'expected' as numeric)) stored,
    ratio numeric generated always as (cast(document->>'ratio' as numeric)) stored,
    currency text generated always as (document->>'currency') stored,
    stake numeric generated always as (cast(document->>'stake' as numeric)) stored,
    message text generated always as (document->>'message') stored
);
comment on table alerts is 'Every alert as it now stands, past ones too.';

-- The tables below cannot be derived from Kafka, so a rebuild leaves them alone.

create table acknowledgements (
    alert_id text primary key,
    acknowledged_at timestamptz not null default now(),
    acknowledged_by text,
    note text
);

create table webhooks (
    id text primary key,
    added_at timestamptz not null default now()
);
comment on column webhooks.id is 'A hash of its address, which may itself be a secret.';

create table outbox (
    number bigint generated always as identity,
    webhook_id text not null references webhooks on delete cascade,
    alert_id text not null,
    status text not null,
    document text not null,
    attempts integer not null default 0,
    next_attempt_at timestamptz not null default now(),
    delivered_at timestamptz,
    primary key (webhook_id, alert_id, status)
);
create index outbox_undelivered on outbox (webhook_id, number) where delivered_at is null;

create index journal_of_lives on journal (block, policy, number) where event_type in ('issue', 'death', 'lapse');
