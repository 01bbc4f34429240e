-- A copy of the results topics. Figures are generated from each published document, so the two cannot differ.

-- Each change to a statement's figures takes the next of these, so that a reader can ask for what is new.
create sequence revisions;

create table statements (
    block text not null,
    period_from date not null,
    period_to date not null,
    as_of date not null,
    currency text generated always as (document #>> '{currency}') stored,
    status text generated always as (document #>> '{status}') stored,
    premiums_assumed boolean generated always as (document -> 'assumed' @> '"premium"') stored,
    expenses_assumed boolean generated always as (document -> 'assumed' @> '"expense"') stored,
    benefits_assumed boolean generated always as (document -> 'assumed' @> '"benefit"') stored,
    policies_opening bigint generated always as ((document #>> '{policies,opening}')::bigint) stored,
    policies_issued bigint generated always as ((document #>> '{policies,issued}')::bigint) stored,
    policies_deaths bigint generated always as ((document #>> '{policies,deaths}')::bigint) stored,
    policies_lapses bigint generated always as ((document #>> '{policies,lapses}')::bigint) stored,
    policies_matured bigint generated always as ((document #>> '{policies,matured}')::bigint) stored,
    policies_closing bigint generated always as ((document #>> '{policies,closing}')::bigint) stored,
    fund_opening numeric generated always as ((document #>> '{fund,opening}')::numeric) stored,
    fund_transfers numeric generated always as ((document #>> '{fund,transfers}')::numeric) stored,
    fund_premiums numeric generated always as ((document #>> '{fund,premiums}')::numeric) stored,
    fund_expenses numeric generated always as ((document #>> '{fund,expenses}')::numeric) stored,
    fund_benefits numeric generated always as ((document #>> '{fund,benefits}')::numeric) stored,
    fund_claims numeric generated always as ((document #>> '{fund,claims}')::numeric) stored,
    fund_surrenders numeric generated always as ((document #>> '{fund,surrenders}')::numeric) stored,
    fund_investment numeric generated always as ((document #>> '{fund,investment}')::numeric) stored,
    fund_pending numeric generated always as ((document #>> '{fund,pending}')::numeric) stored,
    fund_closing numeric generated always as ((document #>> '{fund,closing}')::numeric) stored,
    reserve_opening numeric generated always as ((document #>> '{reserve,opening}')::numeric) stored,
    reserve_new_business numeric generated always as ((document #>> '{reserve,newBusiness}')::numeric) stored,
    reserve_basis_change numeric generated always as ((document #>> '{reserve,basisChange}')::numeric) stored,
    reserve_accrual numeric generated always as ((document #>> '{reserve,accrual}')::numeric) stored,
    reserve_deaths numeric generated always as ((document #>> '{reserve,deaths}')::numeric) stored,
    reserve_lapses numeric generated always as ((document #>> '{reserve,lapses}')::numeric) stored,
    reserve_pending numeric generated always as ((document #>> '{reserve,pending}')::numeric) stored,
    reserve_closing numeric generated always as ((document #>> '{reserve,closing}')::numeric) stored,
    surplus_opening numeric generated always as ((document #>> '{surplus,opening}')::numeric) stored,
    surplus_closing numeric generated always as ((document #>> '{surplus,closing}')::numeric) stored,
    asset_share_per_policy numeric generated always as ((document #>> '{assetShare,perPolicy}')::numeric) stored,
    asset_share_per_thousand numeric generated always as ((document #>> '{assetShare,perThousand}')::numeric) stored,
    reserve_per_policy numeric generated always as ((document #>> '{assetShare,reservePerPolicy}')::numeric) stored,
    profit_expected numeric generated always as ((document #>> '{profit,expected}')::numeric) stored,
    profit_new_business numeric generated always as ((document #>> '{profit,newBusiness}')::numeric) stored,
    profit_basis_change numeric generated always as ((document #>> '{profit,basisChange}')::numeric) stored,
    gain_interest numeric generated always as ((document #>> '{profit,gains,interest}')::numeric) stored,
    gain_expense numeric generated always as ((document #>> '{profit,gains,expense}')::numeric) stored,
    gain_mortality numeric generated always as ((document #>> '{profit,gains,mortality}')::numeric) stored,
    gain_lapse numeric generated always as ((document #>> '{profit,gains,lapse}')::numeric) stored,
    gain_premium numeric generated always as ((document #>> '{profit,gains,premium}')::numeric) stored,
    gain_benefit numeric generated always as ((document #>> '{profit,gains,benefit}')::numeric) stored,
    profit_book numeric generated always as ((document #>> '{profit,book}')::numeric) stored,
    profit_surplus_interest numeric generated always as ((document #>> '{profit,surplusInterest}')::numeric) stored,
    profit_rounding numeric generated always as ((document #>> '{profit,rounding}')::numeric) stored,
    profit_total numeric generated always as ((document #>> '{profit,total}')::numeric) stored,
    expected_deaths numeric generated always as ((document #>> '{experience,deaths,expected}')::numeric) stored,
    expected_lapses numeric generated always as ((document #>> '{experience,lapses,expected}')::numeric) stored,
    expected_claims numeric generated always as ((document #>> '{experience,claims,expected}')::numeric) stored,
    expected_premiums numeric generated always as ((document #>> '{experience,premiums,expected}')::numeric) stored,
    expected_expenses numeric generated always as ((document #>> '{experience,expenses,expected}')::numeric) stored,
    return_actual numeric generated always as ((document #>> '{experience,return,actual}')::numeric) stored,
    return_expected numeric generated always as ((document #>> '{experience,return,expected}')::numeric) stored,
    return_assumed boolean generated always as ((document #>> '{experience,return,assumed}')::boolean) stored,
    document jsonb not null,
    revision bigint not null,
    primary key (block, period_from)
);
create index on statements (revision);
comment on table statements is 'The restated view: a row for each block and period, as it now stands. Outgo is positive.';

create table reported_statements (
    like statements including generated,
    catch_up_expected numeric generated always as ((document #>> '{catchUp,expected}')::numeric) stored,
    catch_up_new_business numeric generated always as ((document #>> '{catchUp,newBusiness}')::numeric) stored,
    catch_up_basis_change numeric generated always as ((document #>> '{catchUp,basisChange}')::numeric) stored,
    catch_up_gain_interest numeric generated always as ((document #>> '{catchUp,gains,interest}')::numeric) stored,
    catch_up_gain_expense numeric generated always as ((document #>> '{catchUp,gains,expense}')::numeric) stored,
    catch_up_gain_mortality numeric generated always as ((document #>> '{catchUp,gains,mortality}')::numeric) stored,
    catch_up_gain_lapse numeric generated always as ((document #>> '{catchUp,gains,lapse}')::numeric) stored,
    catch_up_gain_premium numeric generated always as ((document #>> '{catchUp,gains,premium}')::numeric) stored,
    catch_up_gain_benefit numeric generated always as ((document #>> '{catchUp,gains,benefit}')::numeric) stored,
    catch_up_book numeric generated always as ((document #>> '{catchUp,book}')::numeric) stored,
    catch_up_surplus_interest numeric generated always as ((document #>> '{catchUp,surplusInterest}')::numeric) stored,
    catch_up_rounding numeric generated always as ((document #>> '{catchUp,rounding}')::numeric) stored,
    catch_up_total numeric generated always as ((document #>> '{catchUp,total}')::numeric) stored,
    restated_fund numeric generated always as ((document #>> '{openingRestated,fund}')::numeric) stored,
    restated_reserve numeric generated always as ((document #>> '{openingRestated,reserve}')::numeric) stored,
    restated_policies bigint generated always as ((document #>> '{openingRestated,policies}')::bigint) stored,
    primary key (block, period_from)
);
create index on reported_statements (revision);
comment on table reported_statements is 'The reported view: each period as its close froze it, with the catch-up of earlier ones.';

create table blocks (
    block text primary key,
    state text not null,
    as_of date,
    closed_through date,
    events bigint not null,
    waiting bigint not null,
    topic_offset bigint not null,
    updated_at timestamptz not null
);
comment on table blocks is 'How far each block has got.';

create table definitions (
    block text primary key,
    event_id text not null,
    currency text generated always as (definition ->> 'currency') stored,
    period text generated always as (definition ->> 'period') stored,
    tags jsonb generated always as (definition -> 'tags') stored,
    definition jsonb not null
);
comment on table definitions is 'The current definition of each block.';

create table exceptions (
    key text primary key,
    block text not null,
    kind text not null,
    event_id text not null,
    event_type text not null,
    event_date date,
    policy text,
    amount numeric,
    reason text not null,
    document json not null
);
create index on exceptions (block);
comment on table exceptions is 'Accepted events that do not have their usual effect for now, and those that wait for a definition.';

create table rejections (
    number bigint generated always as identity primary key,
    block text,
    event_id text,
    reason text not null,
    received date not null,
    topic text,
    topic_partition integer,
    topic_offset bigint,
    document json not null
);
create index on rejections (block, number);
create index on rejections (topic, topic_partition, topic_offset);
comment on table rejections is 'Input that changed nothing, and why. The document has its bytes.';

create table offsets (
    topic text,
    topic_partition integer,
    next_offset bigint not null,
    primary key (topic, topic_partition)
);
comment on table offsets is 'Internal: how far each results topic has been copied.';

create table source_log (
    only_row boolean primary key default true check (only_row),
    topic text not null,
    topic_id text not null
);
comment on table source_log is 'Internal: the events topic that these results come from.';
