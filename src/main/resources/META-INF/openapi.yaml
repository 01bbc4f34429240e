openapi: 3.1.0
info:
  title: Gainline
  version: "1"
  description: >-
    A life insurer's gain by source, live from its policy events. Errors are RFC 9457 problem documents. Where callers must
    sign in, GET and profit tests need the role read, events need send, and definitions, closes, plans and
    acknowledgements need manage.
security:
  - bearer: []
  - {}
paths:
  /api/v1/events:
    post:
      operationId: sendEvents
      summary: Send events
      description: Answers once Kafka has them durably. Good lines are kept when others are refused. Sending again is safe.
      parameters:
        - name: wait
          in: query
          description: Also wait, for up to 60 s, until statements reflect them, and name those that their blocks reject.
          schema: {type: boolean, default: false}
        - name: source
          in: query
          description: What to call this request in the rejections.
          schema: {type: string, default: request}
        - {name: block, in: query, description: For events that name none., schema: {type: string}}
        - {name: mapping, in: query, description: The text of a mapping file., schema: {type: string}}
        - {name: dates, in: query, schema: {type: string, enum: [day-first, month-first]}}
        - {name: decimal, in: query, schema: {type: string, enum: [point, comma]}}
        - {name: sheet, in: query, description: Read this sheet of a workbook alone., schema: {type: string}}
        - {name: asOf, in: query, description: "The date or month of an extract that does not give it.", schema: {type: string}}
        - {name: complete, in: query, description: "A policy that an extract leaves out has lapsed.", schema: {type: boolean, default: false}}
      requestBody:
        description: Up to 32 MiB and 250,000 events. It may be gzipped.
        required: true
        content:
          application/json:
            schema:
              oneOf:
                - $ref: /schemas/event.schema.json
                - {type: array, items: {$ref: /schemas/event.schema.json}}
          application/jsonl:
            schema: {type: string, description: An event on each line.}
          text/csv:
            schema: {type: string, description: "A sheet of events, an extract or a ledger."}
          application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
            schema: {type: string, format: binary}
      responses:
        "200": {$ref: "#/components/responses/Receipt"}
        "202": {$ref: "#/components/responses/NotYetApplied"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/uploads:
    post:
      operationId: uploadFiles
      summary: Send definitions, tables, a mapping and files of any kind together
      description: >-
        They are read as gainline send reads them, and the answer waits up to 60 s until they have been applied. A table that a
        definition names is found among the files by its name. If any file cannot be opened, nothing is taken. A definition or a
        close needs the role manage.
      parameters:
        - {name: block, in: query, description: For events that name none., schema: {type: string}}
        - {name: dates, in: query, schema: {type: string, enum: [day-first, month-first]}}
        - {name: decimal, in: query, schema: {type: string, enum: [point, comma]}}
        - {name: sheet, in: query, description: Read this sheet of each workbook alone., schema: {type: string}}
        - {name: asOf, in: query, description: "The date or month of an extract that does not give it.", schema: {type: string}}
        - {name: complete, in: query, description: "A policy that an extract leaves out has lapsed.", schema: {type: boolean, default: false}}
      requestBody:
        description: Up to 200 files, 32 MiB and 250,000 events.
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              properties:
                files: {type: array, items: {type: string, format: binary}}
                mapping: {type: string, format: binary, description: "A mapping, as /schemas/mapping.schema.json has it. One in YAML may also be among the files."}
      responses:
        "200":
          description: What became of each file.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Uploaded"}
        "202":
          description: Kafka has the events, but the wait ended before they were applied.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Uploaded"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/blocks:
    get:
      operationId: listBlocks
      summary: List the blocks, with those that wait for a definition
      parameters:
        - $ref: "#/components/parameters/Skip"
        - $ref: "#/components/parameters/Limit"
      responses:
        "200":
          description: By name.
          headers:
            X-Total-Count: {$ref: "#/components/headers/Total"}
          content:
            application/json:
              schema: {type: array, items: {$ref: "#/components/schemas/Block"}}
        default: {$ref: "#/components/responses/Problem"}
    post:
      operationId: addDefinition
      summary: Send a definition that names its own block
      description: As PUT on the block. The receipt also has `block`.
      requestBody:
        required: true
        content:
          application/yaml:
            schema: {$ref: /schemas/definition.schema.json}
      responses:
        "200": {$ref: "#/components/responses/Receipt"}
        "202": {$ref: "#/components/responses/NotYetApplied"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/blocks/{block}:
    parameters:
      - $ref: "#/components/parameters/Block"
    get:
      operationId: getBlock
      summary: Get a block, with its definition
      responses:
        "200":
          description: The block.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Block"}
        default: {$ref: "#/components/responses/Problem"}
    put:
      operationId: defineBlock
      summary: Define a block, or replace its definition and restate
      description: A definition that is bad in itself gets 400, and one that does not suit the block 409. The old one then stays.
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: /schemas/definition.schema.json}
          application/yaml:
            schema: {$ref: /schemas/definition.schema.json}
      responses:
        "200": {$ref: "#/components/responses/Receipt"}
        "202": {$ref: "#/components/responses/NotYetApplied"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/blocks/{block}/statements:
    get:
      operationId: listStatements
      summary: Get a block's statements
      parameters:
        - $ref: "#/components/parameters/Block"
        - name: view
          in: query
          schema: {type: string, enum: [restated, reported], default: restated}
      responses:
        "200":
          description: Oldest first.
          content:
            application/json:
              schema:
                type: array
                items:
                  anyOf:
                    - $ref: /schemas/statement.schema.json
                    - $ref: /schemas/reported-statement.schema.json
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/blocks/{block}/events:
    get:
      operationId: listEvents
      summary: Read a block's events back from the log
      parameters:
        - $ref: "#/components/parameters/Block"
        - {name: types, in: query, description: Only these; separated by commas., schema: {type: string}}
        - {name: idPrefix, in: query, description: "Only the events whose ids start with this, and their voids, beside those of any types that are named.", schema: {type: string}}
      responses:
        "200":
          description: In the order that they came, with any repeats, and without those that were rejected.
          content:
            application/json:
              schema: {type: array, items: {$ref: /schemas/event.schema.json}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/reports:
    get:
      operationId: getReports
      summary: Get the sources of earnings of a block or a roll-up
      parameters:
        - $ref: "#/components/parameters/Blocks"
        - $ref: "#/components/parameters/Tags"
        - $ref: "#/components/parameters/Currency"
        - $ref: "#/components/parameters/Period"
        - {name: by, in: query, description: "By default months up to 24, and then years.", schema: {type: string, enum: [month, quarter, year]}}
        - {name: view, in: query, schema: {type: string, enum: [restated, reported], default: restated}}
        - {name: attribution, in: query, description: "shapley, or sources with commas between. By default each block's own.", schema: {type: string}}
        - {name: each, in: query, description: "Follow a roll-up with a report for each block; up to 3,000 columns in all.", schema: {type: boolean, default: false}}
        - {name: format, in: query, schema: {type: string, enum: [json, table, csv, xlsx, html], default: json}}
      responses:
        "200":
          description: A report for each currency. With nothing to report, JSON is an empty array and the other formats are 404.
          content:
            application/json:
              schema: {type: array, items: {$ref: /schemas/report.schema.json}}
            text/plain: {}
            text/csv: {}
            text/html: {}
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: {}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/portfolio:
    get:
      operationId: getPortfolio
      summary: Get every block at a glance
      parameters:
        - $ref: "#/components/parameters/Blocks"
        - $ref: "#/components/parameters/Tags"
        - $ref: "#/components/parameters/Currency"
        - $ref: "#/components/parameters/Period"
        - {name: group, in: query, description: "The tag to roll up by; by default the commonest.", schema: {type: string}}
        - {name: search, in: query, description: "Part of a block's name.", schema: {type: string}}
        - {name: sort, in: query, description: "name, policies, surplus, profit, profitToDate or largest; a minus before it reverses it.", schema: {type: string}}
        - $ref: "#/components/parameters/Skip"
        - {name: groupSkip, in: query, description: "As skip, for the roll-ups.", schema: {type: integer, default: 0}}
        - $ref: "#/components/parameters/Limit"
      responses:
        "200":
          description: The restated view.
          content:
            application/json:
              schema: {$ref: /schemas/portfolio.schema.json}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/lines:
    get:
      operationId: listLines
      summary: List the lines that add up to the profit, with their labels and explanations
      responses:
        "200":
          description: In the order that reports show them.
          content:
            application/json:
              schema: {type: array, items: {$ref: /schemas/line.schema.json}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/blocks/{block}/gains/{source}:
    get:
      operationId: getGain
      summary: Get what is behind a gain
      parameters:
        - $ref: "#/components/parameters/Block"
        - {name: source, in: path, required: true, description: "The key of a line that /api/v1/lines marks as detailed: a source of gain, or valuation.", schema: {type: string}}
        - $ref: "#/components/parameters/Period"
        - {name: skip, in: query, schema: {type: integer, minimum: 0, maximum: 100000, default: 0}}
        - $ref: "#/components/parameters/Limit"
      responses:
        "200":
          description: The restated view.
          content:
            application/json:
              schema: {$ref: /schemas/gain.schema.json}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/policy:
    get:
      operationId: getPolicy
      summary: Get a policy's terms, arithmetic and events
      parameters:
        - {name: block, in: query, required: true, schema: {type: string}}
        - $ref: "#/components/parameters/Number"
        - $ref: "#/components/parameters/Skip"
        - $ref: "#/components/parameters/Limit"
      responses:
        "200":
          description: The page is of its events, the latest first.
          content:
            application/json:
              schema: {$ref: /schemas/policy.schema.json}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/policy/blocks:
    get:
      operationId: findPolicy
      summary: List the blocks whose events name a policy
      parameters:
        - $ref: "#/components/parameters/Number"
      responses:
        "200":
          description: Up to 100.
          content:
            application/json:
              schema: {type: array, items: {type: string}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/blocks/{block}/close:
    get:
      operationId: getReadiness
      summary: See what a close would freeze, and what looks incomplete
      parameters:
        - $ref: "#/components/parameters/Block"
        - {name: period, in: query, description: "A month, quarter or year. By default the first period that is not closed.", schema: {type: string}}
      responses:
        "200":
          description: Nothing is changed.
          content:
            application/json:
              schema: {$ref: /schemas/readiness.schema.json}
        default: {$ref: "#/components/responses/Problem"}
    post:
      operationId: close
      summary: Close every period up to the end of one
      description: It cannot be undone. A period that has not ended gets 409, and one that is closed stays as it is.
      parameters:
        - $ref: "#/components/parameters/Block"
        - {name: period, in: query, required: true, description: "A month, quarter or year.", schema: {type: string}}
      responses:
        "200": {$ref: "#/components/responses/Receipt"}
        "202": {$ref: "#/components/responses/NotYetApplied"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/blocks/{block}/restatement:
    get:
      operationId: getRestatement
      summary: See how a closed period has moved, and the late events
      parameters:
        - $ref: "#/components/parameters/Block"
        - {name: period, in: query, description: "By default the last that is closed.", schema: {type: string}}
        - $ref: "#/components/parameters/Skip"
        - $ref: "#/components/parameters/Limit"
      responses:
        "200":
          description: The page is of the late events.
          content:
            application/json:
              schema: {$ref: /schemas/restatement.schema.json}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/alerts:
    get:
      operationId: listAlerts
      summary: List alerts, those that need attention first
      parameters:
        - $ref: "#/components/parameters/OnlyBlock"
        - {name: status, in: query, description: "By default both.", schema: {enum: [raised, cleared]}}
        - $ref: "#/components/parameters/Skip"
        - $ref: "#/components/parameters/Limit"
      responses:
        "200":
          description: X-Total-Count has the length of the whole list.
          content:
            application/json:
              schema: {type: array, items: {$ref: /schemas/alert.schema.json}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/alerts/{id}:
    get:
      operationId: getAlert
      summary: Get an alert
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}}
      responses:
        "200":
          description: As it now stands.
          content:
            application/json:
              schema: {$ref: /schemas/alert.schema.json}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/alerts/{id}/acknowledge:
    post:
      operationId: acknowledgeAlert
      summary: Say that an alert is being seen to
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}}
        - {name: note, in: query, description: "Up to 1,000 characters.", schema: {type: string}}
      responses:
        "200":
          description: The first acknowledgement stands.
          content:
            application/json:
              schema: {$ref: /schemas/alert.schema.json}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/alerts/{id}/segments:
    get:
      operationId: getSegments
      summary: See what accounts for an alert on lapses or deaths
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}}
      responses:
        "200":
          description: Policy years, classes and tags.
          content:
            application/json:
              schema: {$ref: /schemas/segments.schema.json}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/blocks/{block}/study:
    get:
      operationId: getStudy
      summary: Study a block's lapses or deaths
      parameters:
        - $ref: "#/components/parameters/Block"
        - {name: of, in: query, description: "By default lapses.", schema: {enum: [lapses, deaths]}}
        - {name: from, in: query, description: "By default the block's start.", schema: {type: string, format: date}}
        - {name: to, in: query, description: "By default the block's clock.", schema: {type: string, format: date}}
        - {name: exposure, in: query, description: "By default as the grouping needs.", schema: {enum: [policy-year, year, quarter, month]}}
        - {name: weight, in: query, description: "By default count.", schema: {enum: [count, amount]}}
        - {name: anniversary, in: query, description: "The year of a lapse on one; by default ended.", schema: {enum: [ended, new]}}
        - {name: confidence, in: query, description: "By default 95%.", schema: {type: string}}
        - {name: accuracy, in: query, description: "By default 5%.", schema: {type: string}}
        - {name: by, in: query, description: "Any of policy-year, age, age-band, issue-age, issue-year, class, year, quarter, month and tag:NAME, with commas between.", schema: {type: string}}
        - $ref: "#/components/parameters/Format"
      responses:
        "200":
          description: The study.
          content:
            application/json:
              schema: {$ref: /schemas/study.schema.json}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/price:
    post:
      operationId: price
      summary: Test a product's profit
      parameters:
        - $ref: "#/components/parameters/Format"
      requestBody:
        description: Up to 900,000 bytes, with its tables inlined.
        required: true
        content:
          application/json:
            schema: {$ref: /schemas/profit-test.schema.json}
          application/yaml: {}
      responses:
        "200":
          description: The result. Nothing is changed.
          content:
            application/json:
              schema: {$ref: /schemas/price.schema.json}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/blocks/{block}/price:
    post:
      operationId: priceOnBlock
      summary: Test a policy on a block's definition, which the body goes over
      parameters:
        - $ref: "#/components/parameters/Block"
        - {name: by, in: query, description: "Also value the block's policies by this tag.", schema: {type: string}}
        - $ref: "#/components/parameters/Format"
      requestBody:
        description: Up to 900,000 bytes, with its tables inlined.
        required: true
        content:
          application/json:
            schema: {$ref: /schemas/profit-test.schema.json}
          application/yaml: {}
      responses:
        "200":
          description: The result. Nothing is changed.
          content:
            application/json:
              schema: {$ref: /schemas/price.schema.json}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/blocks/{block}/forecast:
    get:
      operationId: getForecast
      summary: Project and value a block's policies
      parameters:
        - $ref: "#/components/parameters/Block"
        - $ref: "#/components/parameters/From"
        - $ref: "#/components/parameters/Years"
        - $ref: "#/components/parameters/Hurdle"
        - $ref: "#/components/parameters/Span"
        - {name: recent, in: query, description: "The months of experience that might go on; 0 for none.", schema: {type: integer, minimum: 0, maximum: 120, default: 12}}
        - $ref: "#/components/parameters/Format"
      responses:
        "200":
          description: The projection.
          content:
            application/json:
              schema: {$ref: /schemas/forecast.schema.json}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/blocks/{block}/plans:
    get:
      operationId: listPlans
      summary: List a block's saved projections
      parameters:
        - $ref: "#/components/parameters/Block"
      responses:
        "200":
          description: The latest first.
          content:
            application/json:
              schema: {type: array, items: {$ref: "/schemas/plan.schema.json#/$defs/saved"}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/blocks/{block}/plans/{plan}:
    get:
      operationId: compareWithPlan
      summary: Compare the statements with a plan
      parameters:
        - $ref: "#/components/parameters/Block"
        - $ref: "#/components/parameters/Plan"
        - $ref: "#/components/parameters/Format"
      responses:
        "200":
          description: Its periods that have ended.
          content:
            application/json:
              schema: {$ref: /schemas/plan.schema.json}
        default: {$ref: "#/components/responses/Problem"}
    put:
      operationId: savePlan
      summary: Save a projection as a plan
      parameters:
        - $ref: "#/components/parameters/Block"
        - $ref: "#/components/parameters/Plan"
        - $ref: "#/components/parameters/From"
        - $ref: "#/components/parameters/Years"
        - $ref: "#/components/parameters/Hurdle"
        - $ref: "#/components/parameters/Span"
      requestBody:
        description: What gainline project wrote, up to 4 MiB. With none, the block's forecast is saved.
        content:
          application/json:
            schema: {$ref: /schemas/forecast.schema.json}
          application/jsonl: {}
      responses:
        "200":
          description: Saved. A plan never changes, so a name that is taken gets 409.
          content:
            application/json:
              schema: {$ref: "/schemas/plan.schema.json#/$defs/saved"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/blocks/{block}/next-basis:
    get:
      operationId: getNextBasis
      summary: Get the definition with a credibility-weighted basis added
      parameters:
        - $ref: "#/components/parameters/Block"
        - {name: of, in: query, description: "By default lapses.", schema: {enum: [lapses, deaths]}}
        - {name: from, in: query, description: "By default the block's start.", schema: {type: string, format: date}}
        - {name: to, in: query, description: "By default the block's clock.", schema: {type: string, format: date}}
        - {name: exposure, in: query, description: "By default as the grouping needs.", schema: {enum: [policy-year, year, quarter, month]}}
        - {name: weight, in: query, description: "By default count.", schema: {enum: [count, amount]}}
        - {name: anniversary, in: query, description: "The year of a lapse on one; by default ended.", schema: {enum: [ended, new]}}
        - {name: confidence, in: query, description: "By default 95%.", schema: {type: string}}
        - {name: accuracy, in: query, description: "By default 5%.", schema: {type: string}}
      responses:
        "200":
          description: It changes nothing until it is sent back.
          content:
            application/yaml: {}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/changes:
    get:
      operationId: watchChanges
      summary: Hear when results change
      responses:
        "200":
          description: Server-sent events, on each change and every 10 s. Each is a number that changes when any result does, or -1 while the database is away.
          content:
            text/event-stream: {}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/rejections:
    get:
      operationId: listRejections
      summary: List the input that was rejected
      parameters:
        - $ref: "#/components/parameters/OnlyBlock"
        - $ref: "#/components/parameters/Skip"
        - $ref: "#/components/parameters/Limit"
      responses:
        "200":
          description: Newest first.
          headers:
            X-Total-Count: {$ref: "#/components/headers/Total"}
          content:
            application/json:
              schema: {type: array, items: {$ref: /schemas/rejection.schema.json}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/exceptions:
    get:
      operationId: listExceptions
      summary: List the exits, issues and voids that do not stand
      parameters:
        - $ref: "#/components/parameters/OnlyBlock"
        - $ref: "#/components/parameters/Skip"
        - $ref: "#/components/parameters/Limit"
      responses:
        "200": {$ref: "#/components/responses/Exceptions"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/waiting:
    get:
      operationId: listWaiting
      summary: List the events that wait for their block's definition
      parameters:
        - $ref: "#/components/parameters/OnlyBlock"
        - $ref: "#/components/parameters/Skip"
        - $ref: "#/components/parameters/Limit"
      responses:
        "200": {$ref: "#/components/responses/Exceptions"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/audit:
    get:
      operationId: listActions
      summary: List who defined, closed or voided
      parameters:
        - $ref: "#/components/parameters/OnlyBlock"
        - $ref: "#/components/parameters/Skip"
        - $ref: "#/components/parameters/Limit"
      responses:
        "200":
          description: Newest first.
          headers:
            X-Total-Count: {$ref: "#/components/headers/Total"}
          content:
            application/json:
              schema: {type: array, items: {$ref: /schemas/action.schema.json}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/session:
    get:
      operationId: getSession
      summary: Say who is calling, and with what roles
      security: []
      responses:
        "200": {$ref: "#/components/responses/Session"}
    post:
      operationId: keepToken
      summary: Keep the caller's API token in a cookie, for the dashboard
      responses:
        "200": {$ref: "#/components/responses/Session"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: signOut
      summary: Clear the cookies that sign a browser in
      security: []
      responses:
        "200": {$ref: "#/components/responses/Session"}
components:
  securitySchemes:
    bearer: {type: http, scheme: bearer, description: "An API token, or the OIDC issuer's JWT."}
  parameters:
    Block: {name: block, in: path, required: true, schema: {type: string}}
    OnlyBlock: {name: block, in: query, schema: {type: string}}
    Blocks: {name: block, in: query, description: "By default all.", schema: {type: array, items: {type: string}}}
    Tags: {name: tag, in: query, description: "Each is name=value.", schema: {type: array, items: {type: string}}}
    Currency: {name: currency, in: query, schema: {type: string}}
    Period: {name: period, in: query, description: "all, ytd, 2025, 2025-Q2, 2025-06, 2025-06-ytd or 2025-02..2025-07.", schema: {type: string, default: all}}
    Number: {name: number, in: query, required: true, description: "The policy's.", schema: {type: string}}
    Format: {name: format, in: query, description: "By default json.", schema: {enum: [json, table, csv, xlsx, html]}}
    Plan: {name: plan, in: path, required: true, schema: {type: string}}
    From: {name: from, in: query, description: "By default the period after the clock's.", schema: {type: string, format: date}}
    Years: {name: years, in: query, description: "By default until no policy is left.", schema: {type: integer, minimum: 1, maximum: 121}}
    Hurdle: {name: hurdle, in: query, description: "Such as 8% or 0.08; by default the expected interest.", schema: {type: string}}
    Span: {name: by, in: query, description: "By default the block's period.", schema: {enum: [month, year]}}
    Skip: {name: skip, in: query, schema: {type: integer, minimum: 0, default: 0}}
    Limit: {name: limit, in: query, schema: {type: integer, minimum: 0, maximum: 10000, default: 1000}}
  headers:
    Total: {description: The length of the whole list., schema: {type: integer}}
  responses:
    Receipt:
      description: Kafka has every event that was accepted.
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Receipt"}
    NotYetApplied:
      description: Kafka has them, but the wait ended before they were applied.
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Receipt"}
    Exceptions:
      description: By block and id.
      headers:
        X-Total-Count: {$ref: "#/components/headers/Total"}
      content:
        application/json:
          schema: {type: array, items: {$ref: /schemas/exception.schema.json}}
    Session:
      description: The name is null for a stranger, and where the service asks nobody to sign in.
      content:
        application/json:
          schema:
            type: object
            required: [name, roles, signIn]
            properties:
              name: {type: [string, "null"]}
              roles: {type: array, items: {enum: [read, send, manage]}}
              signIn: {type: array, description: The ways that a browser can., items: {enum: [oidc, token]}}
    Problem:
      description: >-
        400 bad input, 401 not signed in, 403 not allowed, 404 no such block, 409 a conflict with the block, 413 past a
        limit; 429 too many requests and 503 try again, both with Retry-After.
      content:
        application/problem+json:
          schema:
            type: object
            required: [type, title, status, detail]
            properties:
              type: {type: string}
              title: {type: string}
              status: {type: integer}
              detail: {type: string}
              refused: {$ref: "#/components/schemas/Refused"}
  schemas:
    Block:
      allOf:
        - $ref: /schemas/block-status.schema.json
      properties:
        updated: {type: string, format: date-time, description: When its status last changed.}
        currency: {type: [string, "null"]}
        period: {type: [string, "null"]}
        tags: {type: object}
        definition: {$ref: /schemas/definition.schema.json}
    Receipt:
      type: object
      required: [accepted, refused, applied, waitingBlocks, notes]
      properties:
        accepted: {type: integer, description: Repeats included.}
        refused: {$ref: "#/components/schemas/Refused"}
        applied: {type: boolean, description: Whether statements and lists already reflect the events.}
        waitingBlocks: {type: array, items: {type: string}, description: Their blocks that have no definition yet.}
        notes: {type: array, items: {type: string}, description: How a sheet was read; what a census changed.}
    Uploaded:
      type: object
      required: [files, applied, waitingBlocks, notes]
      properties:
        files:
          type: array
          items:
            type: object
            required: [name, role, accepted, refused, understanding]
            properties:
              name: {type: string}
              role: {type: string, enum: [definition, mapping, table, data]}
              accepted: {type: integer, description: Repeats included.}
              refused: {$ref: "#/components/schemas/Refused"}
              understanding: {type: array, items: {type: string}, description: The lines that gainline check shows for it.}
        applied: {type: boolean}
        waitingBlocks: {type: array, items: {type: string}}
        notes: {type: array, items: {type: string}}
    Refused:
      type: array
      items:
        type: object
        required: [line, id, reason]
        properties:
          line: {type: integer, description: "Where it starts in the body, or its row, from 1."}
          id: {type: [string, "null"]}
          reason: {type: string}
          source: {type: string, description: "The file, or the sheet of a workbook."}
