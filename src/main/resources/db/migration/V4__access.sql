create table audit (
    block text not null,
    event_id text not null,
    event_type text not null,
    sent_by text,
    on_behalf_of text,
    logged_at timestamptz not null,
    topic_partition integer,
    topic_offset bigint,
    document jsonb not null,
    primary key (topic_partition, topic_offset)
);
create index on audit (block, logged_at);
comment on table audit is 'Who defined, closed or voided. One that its block refused is in rejections too, at the same offset.';

-- This table cannot be derived from Kafka, so a rebuild leaves it alone.
create table tokens (
    hash text primary key,
    name text not null,
    roles text[] not null,
    created_at timestamptz not null default now(),
    last_day date,
    revoked_at timestamptz
);
create unique index on tokens (name) where revoked_at is null;
comment on column tokens.hash is 'SHA-256. The token itself is kept nowhere.';

alter table source_log add column reader text not null default left(cast(gen_random_uuid() as text), 8);
comment on column source_log.reader is 'Ends the names of this database''s consumer groups.';
