-- This table cannot be derived from Kafka, so a rebuild leaves it alone.
create table plans (
    block text not null,
    name text not null,
    saved_at timestamptz not null default now(),
    saved_by text,
    document jsonb not null,
    primary key (block, name)
);
comment on table plans is 'Saved projections, which later statements are compared with.';
