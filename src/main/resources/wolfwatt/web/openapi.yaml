openapi: 3.1.0
info:
  title: Wolfwatt
  version: "1"
  description: >-
    The daemon's status, plan and overrides. Output, discharge and import are positive. A number that
    is unknown, or a limit that is not set, is null. Times are UTC. Later releases may add fields.
    Any route answers 403 to a public host name that http.hosts does not list.
servers:
  - {url: ../.., description: "The daemon that serves this document at /api/v1/openapi.json, by default http://127.0.0.1:9464."}
paths:
  /healthz:
    get:
      operationId: health
      summary: Whether the control cycle is alive
      responses:
        "200": {description: It has run within 30 s or five cycles., content: &line {text/plain: {schema: {type: string}}}}
        "503": {description: It has stopped., content: *line}
  /readyz:
    get:
      operationId: readiness
      summary: Whether the daemon is alive and has readings and a plan
      responses:
        "200": {description: The state is optimal or degraded., content: *line}
        "503": {description: The text gives the cause., content: *line}
  /metrics:
    get:
      operationId: metrics
      summary: The metrics
      responses:
        "200": {description: Prometheus's text format., content: *line}
  /api/v1/status:
    get:
      operationId: status
      summary: The site as of the last cycle
      responses:
        "200": {description: The status., content: {application/json: {schema: {$ref: "#/components/schemas/Status"}}}}
  /api/v1/plan:
    get:
      operationId: plan
      summary: The plan in force, as `wolfwatt plan --format json` prints one
      responses:
        "200": {description: The plan., content: {application/json: {schema: {$ref: "#/components/schemas/Plan"}}}}
        "503": {description: There is no plan., content: &error {application/json: {schema: {$ref: "#/components/schemas/Error"}}}}
  /api/v1/history:
    get:
      operationId: history
      summary: The past day, as means over five minutes or one cycle
      responses:
        "200": {description: Oldest first; spans without a sample are left out., content: {application/json: {schema: {$ref: "#/components/schemas/History"}}}}
  /api/v1/log:
    get:
      operationId: log
      summary: The latest 100 events other than commands
      responses:
        "200": {description: Oldest first., content: {application/json: {schema: {$ref: "#/components/schemas/Log"}}}}
  /api/v1/overrides:
    get:
      operationId: overrides
      summary: The overrides in force
      responses:
        "200": {description: The overrides., content: &overrides {application/json: {schema: {$ref: "#/components/schemas/Overrides"}}}}
    post:
      operationId: setOverride
      summary: Sets one override, in place of any of its kind and asset, or asks for a new plan
      security: [{token: []}]
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/Change"}}}}
      responses:
        "200": {description: It is set; these are now in force., content: *overrides}
        "202": {description: A new plan has been asked for., content: *overrides}
        "400": {description: "A field is missing, unknown or of the wrong type.", content: *error}
        "401": &unauthorized {description: The token is missing or wrong., content: *error}
        "403": &forbidden {description: "No token is configured, or the request is from another origin.", content: *error}
        "409": {description: "The asset is out of service, or forms an island's grid.", content: *error}
        "413": &tooLarge {description: The body has more than 4096 bytes., content: *error}
        "422": {description: "There is no such asset, or a value is outside its limits.", content: *error}
        "429": &tooMany {description: Too many wrong tokens; see Retry-After., content: *error}
    delete:
      operationId: clearOverride
      summary: Clears one override, or all
      description: "The query says what to clear: ?kind=hold&asset=ess, ?kind=shadow or ?kind=all."
      security: [{token: []}]
      parameters:
        - {name: kind, in: query, required: true, schema: {enum: [hold, out_of_service, reserve, weights, shadow, all]}}
        - {name: asset, in: query, description: "For hold, out_of_service and reserve.", schema: {type: string}}
      responses:
        "200": {description: "It is cleared, or was not set; these are now in force.", content: *overrides}
        "400": {description: A parameter is missing or unknown., content: *error}
        "401": *unauthorized
        "403": *forbidden
        "404": {description: There is no such asset., content: *error}
        "413": *tooLarge
        "429": *tooMany
  /api/v1/openapi.json:
    get:
      operationId: description
      summary: This document
      responses:
        "200": {description: OpenAPI 3.1., content: {application/json: {schema: {type: object}}}}
components:
  securitySchemes:
    token: {type: http, scheme: bearer, description: The site file's http.token.}
  schemas:
    Error:
      type: object
      required: [error]
      properties:
        error: {type: string}
    Change:
      oneOf:
        - $ref: "#/components/schemas/Hold"
        - $ref: "#/components/schemas/OutOfService"
        - $ref: "#/components/schemas/Reserve"
        - $ref: "#/components/schemas/Weights"
        - $ref: "#/components/schemas/Shadow"
        - $ref: "#/components/schemas/Replan"
      discriminator:
        propertyName: kind
        mapping:
          hold: "#/components/schemas/Hold"
          out_of_service: "#/components/schemas/OutOfService"
          reserve: "#/components/schemas/Reserve"
          weights: "#/components/schemas/Weights"
          shadow: "#/components/schemas/Shadow"
          replan: "#/components/schemas/Replan"
    Hold:
      description: Holds an asset at a setpoint until the duration is over. It gives way to the asset's own limits, and to the grid's when nothing else keeps them.
      type: object
      required: [kind, asset, setpoint_kw]
      additionalProperties: false
      properties:
        kind: {type: string, enum: [hold]}
        asset: {type: string, description: An id from the site file.}
        setpoint_kw: {type: number, description: "Within the asset's rating. Charging is negative, 0 stops a generator, and for a renewable it is a ceiling."}
        duration: {type: string, default: 1h, description: "From 1s to 24h, written like 90s, 30m or 1h30m."}
      examples: [{kind: hold, asset: ess, setpoint_kw: -5, duration: 30m}]
    OutOfService:
      description: Ends any hold on an asset, parks it as soon as its timers allow, and then leaves it alone until this is cleared.
      type: object
      required: [kind, asset]
      additionalProperties: false
      properties:
        kind: {type: string, enum: [out_of_service]}
        asset: {type: string, description: An id from the site file.}
      examples: [{kind: out_of_service, asset: fc}]
    Reserve:
      description: Keeps a store at or above a level for as long as the grid is there.
      type: object
      required: [kind, asset, energy_kwh]
      additionalProperties: false
      properties:
        kind: {type: string, enum: [reserve]}
        asset: {type: string, description: "A store's id."}
        energy_kwh: {type: number, description: From its min_kwh to its max_kwh.}
      examples: [{kind: reserve, asset: ess, energy_kwh: 150}]
    Weights:
      description: Replaces the weights of the objective. One must be above 0.
      type: object
      required: [kind, cost, emissions]
      additionalProperties: false
      properties:
        kind: {type: string, enum: [weights]}
        cost: {type: number, minimum: 0, maximum: 1000000, description: For each unit of money.}
        emissions: {type: number, minimum: 0, maximum: 1000000, description: For each kilogram.}
      examples: [{kind: weights, cost: 1, emissions: 0.2}]
    Shadow:
      description: Writes the safe setpoints, and then nothing until this is cleared.
      type: object
      required: [kind]
      additionalProperties: false
      properties:
        kind: {type: string, enum: [shadow]}
      examples: [{kind: shadow}]
    Replan:
      description: Asks for a new plan. It is there when plan.id in the status has grown.
      type: object
      required: [kind]
      additionalProperties: false
      properties:
        kind: {type: string, enum: [replan]}
      examples: [{kind: replan}]
    Overrides:
      type: object
      properties:
        holds:
          type: object
          description: By asset id.
          additionalProperties:
            type: object
            properties:
              setpoint_kw: {type: number}
              until: {type: string, format: date-time}
        out_of_service: {type: array, items: {type: string}}
        reserves_kwh: {$ref: "#/components/schemas/Numbers"}
        weights: {type: [object, "null"], description: "Null while the site file's apply.", properties: &weights {cost: {type: number}, emissions: {type: number}}}
        shadow: {type: boolean}
    Numbers:
      type: object
      additionalProperties: {type: [number, "null"]}
    Status:
      type: object
      properties:
        site: {type: string}
        timezone: {type: string}
        time: {type: string, format: date-time}
        state: {enum: [starting, optimal, degraded, fallback, safe]}
        mode: {enum: [shadow, control]}
        correction: {enum: [none, cost, peak, export_limit, import_limit], description: What moves the setpoints off the plan.}
        load_kw: {type: [number, "null"]}
        grid:
          type: object
          properties:
            connected: {type: boolean}
            power_kw: {type: [number, "null"]}
            planned_kw: {type: [number, "null"]}
            setpoint_kw: {type: [number, "null"]}
            max_import_kw: {type: [number, "null"]}
            max_export_kw: {type: [number, "null"]}
            buy_per_kwh: {type: [number, "null"]}
            sell_per_kwh: {type: [number, "null"]}
        assets: {type: array, items: {$ref: "#/components/schemas/Asset"}}
        alarms:
          type: array
          items:
            type: object
            properties:
              kind: {type: string}
              subject: {type: string, description: "The asset, connection or source; empty for the whole site."}
              cause: {type: string}
              since: {type: string, format: date-time}
        overrides: {$ref: "#/components/schemas/Overrides"}
        plan:
          type: [object, "null"]
          properties:
            id: {type: integer}
            made_at: {type: string, format: date-time}
            reason: {type: string}
            estimated_from:
              type: object
              description: By forecast column, from when no source covers it.
              additionalProperties: {type: string, format: date-time}
        month:
          type: object
          properties:
            month: {type: string}
            peak_kw: {type: number}
            cost: {type: number}
            emissions_kg: {type: number}
            import_kwh: {type: number}
            export_kwh: {type: number}
        connections:
          type: array
          items:
            type: object
            properties:
              name: {type: string}
              protocol: {enum: [modbus, opcua, mqtt]}
              address: {type: string}
              up: {type: boolean}
              last_error: {type: string}
              reads: {type: integer}
              writes: {type: integer}
              failures: {type: integer}
        sources:
          type: array
          items:
            type: object
            properties:
              name: {type: string}
              last_success: {type: [string, "null"], format: date-time}
              covered_until: {type: [string, "null"], format: date-time}
              error: {type: [string, "null"]}
        cycles: {type: integer}
        cycle_s: {type: number}
        cycle_age_s: {type: number, description: The real time since the last cycle ended.}
        plans: {type: integer}
        weights: {type: object, description: The site file's., properties: *weights}
        explanation: {$ref: "#/components/schemas/Explanation"}
    Asset:
      type: object
      properties:
        id: {type: string}
        kind: {enum: [generator, storage, renewable]}
        availability: {enum: [ready, unmeasured, failed, local, out_of_service]}
        power_kw: {type: [number, "null"]}
        planned_kw: {type: [number, "null"]}
        setpoint_kw: {type: [number, "null"], description: "For a renewable, its limit."}
        min_kw: {type: number}
        max_kw: {type: [number, "null"]}
        energy_kwh: {type: [number, "null"], description: Storage only.}
        min_kwh: {type: number, description: Storage only.}
        max_kwh: {type: number, description: Storage only.}
        capacity_kwh: {type: number, description: Storage only.}
        curtailable: {type: boolean, description: Renewables only.}
    Explanation:
      type: object
      description: Sentences for people. Their wording may change.
      properties:
        summary: {type: string}
        assets:
          type: object
          additionalProperties: {type: object, properties: {action: {type: string}, cause: {type: string}}}
        next:
          type: array
          items:
            type: object
            properties:
              time: {type: string, format: date-time}
              asset: {type: string}
              action: {type: string}
              power_kw: {type: number}
    Plan:
      type: object
      properties:
        objective: {type: number}
        cost: {type: number}
        emissions_kg: {type: number}
        penalty: {type: number}
        objective_std: {type: [number, "null"]}
        pollutants_kg: {$ref: "#/components/schemas/Numbers"}
        violations: {type: array, items: {type: string}}
        solver: {type: string}
        seed: {type: integer}
        solve_ms: {type: number}
        lower_bound: {type: [number, "null"]}
        gap: {type: [number, "null"]}
        peak_kw: {type: [number, "null"]}
        step_s: {type: integer}
        steps:
          type: array
          items:
            type: object
            properties:
              time: {type: string, format: date-time}
              setpoints_kw: {$ref: "#/components/schemas/Numbers", description: "By generator and store, with grid."}
              energy_kwh: {$ref: "#/components/schemas/Numbers", description: At the step's end.}
              renewables_kw: {$ref: "#/components/schemas/Numbers"}
              curtailed_kw: {$ref: "#/components/schemas/Numbers"}
              load_kw: {type: number}
              shortfall_kw: {type: number}
              surplus_kw: {type: number}
              net_load_std_kw: {type: number}
              buy_per_kwh: {type: number}
              sell_per_kwh: {type: number}
    History:
      type: object
      properties:
        step_s: {type: integer}
        steps:
          type: array
          items:
            type: object
            properties:
              time: {type: string, format: date-time}
              powers_kw: {$ref: "#/components/schemas/Numbers", description: "By asset, with grid and load."}
              energy_kwh: {$ref: "#/components/schemas/Numbers"}
              buy_per_kwh: {type: [number, "null"]}
              sell_per_kwh: {type: [number, "null"]}
    Log:
      type: object
      properties:
        entries:
          type: array
          items:
            type: object
            properties:
              time: {type: string, format: date-time}
              kind: {enum: [daemon, plan, alarm, cleared, override]}
              subject: {type: string}
              text: {type: string}
