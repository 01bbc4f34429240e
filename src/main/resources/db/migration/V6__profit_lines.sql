-- A statement that an earlier release published lacks these fields, and so has 0 in their columns.

alter table statements
    add column policies_altered bigint generated always as (coalesce((document #>> '{policies,altered}')::bigint, 0)) stored,
    add column policies_terminated bigint generated always as (coalesce((document #>> '{policies,terminated}')::bigint, 0)) stored,
    add column fund_reinsurance numeric generated always as (coalesce((document #>> '{fund,reinsurance}')::numeric, 0)) stored,
    add column reserve_alterations numeric generated always as (coalesce((document #>> '{reserve,alterations}')::numeric, 0)) stored,
    add column reserve_valuation numeric generated always as (coalesce((document #>> '{reserve,valuation}')::numeric, 0)) stored,
    add column reserve_unreported numeric generated always as (coalesce((document #>> '{reserve,unreported}')::numeric, 0)) stored,
    add column profit_valuation numeric generated always as (coalesce((document #>> '{profit,valuation}')::numeric, 0)) stored,
    add column gain_alteration numeric generated always as (coalesce((document #>> '{profit,gains,alteration}')::numeric, 0)) stored,
    add column gain_credited numeric generated always as (coalesce((document #>> '{profit,gains,credited}')::numeric, 0)) stored,
    add column gain_reinsurance numeric generated always as (coalesce((document #>> '{profit,gains,reinsurance}')::numeric, 0)) stored;

alter table reported_statements
    add column policies_altered bigint generated always as (coalesce((document #>> '{policies,altered}')::bigint, 0)) stored,
    add column policies_terminated bigint generated always as (coalesce((document #>> '{policies,terminated}')::bigint, 0)) stored,
    add column fund_reinsurance numeric generated always as (coalesce((document #>> '{fund,reinsurance}')::numeric, 0)) stored,
    add column reserve_alterations numeric generated always as (coalesce((document #>> '{reserve,alterations}')::numeric, 0)) stored,
    add column reserve_valuation numeric generated always as (coalesce((document #>> '{reserve,valuation}')::numeric, 0)) stored,
    add column reserve_unreported numeric generated always as (coalesce((document #>> '{reserve,unreported}')::numeric, 0)) stored,
    add column profit_valuation numeric generated always as (coalesce((document #>> '{profit,valuation}')::numeric, 0)) stored,
    add column gain_alteration numeric generated always as (coalesce((document #>> '{profit,gains,alteration}')::numeric, 0)) stored,
    add column gain_credited numeric generated always as (coalesce((document #>> '{profit,gains,credited}')::numeric, 0)) stored,
    add column gain_reinsurance numeric generated always as (coalesce((document #>> '{profit,gains,reinsurance}')::numeric, 0)) stored,
    add column catch_up_valuation numeric generated always as (coalesce((document #>> '{catchUp,valuation}')::numeric, 0)) stored,
    add column catch_up_gain_alteration numeric generated always as (coalesce((document #>> '{catchUp,gains,alteration}')::numeric, 0)) stored,
    add column catch_up_gain_credited numeric generated always as (coalesce((document #>> '{catchUp,gains,credited}')::numeric, 0)) stored,
    add column catch_up_gain_reinsurance numeric generated always as (coalesce((document #>> '{catchUp,gains,reinsurance}')::numeric, 0)) stored;

create table profit_lines (
    line text primary key,
    position integer not null,
    label text not null,
    explanation text not null,
    is_source boolean not null,
    path text[] not null
);
comment on table profit_lines is 'The lines that add up to the total profit, with the path of each under "profit". Gainline fills this when it starts.';

create view statement_lines as
select block, period_from, period_to, currency, line, position, label, is_source,
    coalesce((document -> 'profit' #>> path)::numeric, 0) as amount
from statements cross join profit_lines;
comment on view statement_lines is 'The restated profit, with a row for each line. A period''s amounts add up to its profit_total.';

create view reported_lines as
select block, period_from, period_to, currency, line, position, label, is_source,
    coalesce((document -> 'profit' #>> path)::numeric, 0) as amount,
    coalesce((document -> 'catchUp' #>> path)::numeric, 0) as catch_up
from reported_statements cross join profit_lines;
comment on view reported_lines is 'The reported profit and its catch-up, with a row for each line.';
