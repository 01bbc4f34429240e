openapi: 3.1.0
info:
  title: Gainline
  version: "1"
  description: A life insurer's gain by source, live from its policy events. Errors are RFC 9457 problem documents.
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
            schema: {type: string, description: "A sheet of events, or a census."}
          application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
            schema: {type: string, format: binary}
      responses:
        "200": {$ref: "#/components/responses/Receipt"}
        "202": {$ref: "#/components/responses/NotYetApplied"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/blocks:
    get:
      operationId: listBlocks
      summary: List the blocks, with those that wait for a definition
      responses:
        "200":
          description: By name.
          content:
            application/json:
              schema: {type: array, items: {$ref: "#/components/schemas/Block"}}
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
      responses:
        "200":
          description: In the order that they came, with any repeats, and without those that were rejected.
          content:
            application/json:
              schema: {type: array, items: {$ref: /schemas/event.schema.json}}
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
components:
  parameters:
    Block: {name: block, in: path, required: true, schema: {type: string}}
    OnlyBlock: {name: block, in: query, schema: {type: string}}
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
    Problem:
      description: 400 bad input, 404 no such block, 409 a conflict with the block, 413 past a limit, 503 try again.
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
    Refused:
      type: array
      items:
        type: object
        required: [line, id, reason]
        properties:
          line: {type: integer, description: "Where it starts in the body, or its row, from 1."}
          id: {type: [string, "null"]}
          reason: {type: string}
