# yaml-language-server: $schema=./site.schema.json
#
# A site with a battery and solar panels. Put in your own figures and addresses, and then:
#
#   wolfwatt check FILE    finds mistakes, and touches no device
#   wolfwatt probe FILE    reads every point once: compare the values with the devices' displays
#   wolfwatt run FILE      plans, and serves the operator's page
#
# Power into the site's bus is positive: generation, discharge and import.

name: my-site
timezone: UTC                 # for tariffs and billing months, such as Europe/Oslo
mode: shadow                  # never writes to a device; change to `control` once the plans look right

http:
  listen: "127.0.0.1:9464"
  # token: "${WOLFWATT_TOKEN}"      # an environment variable; without a token, overrides are refused

connections:
  meter: {modbus: "tcp://127.0.0.1:1502", unit: 1}
  inverter: {modbus: "tcp://127.0.0.1:1502", unit: 2}
  # serial: {modbus: "rtu:///dev/ttyUSB0", unit: 3, baud: 9600}
  # plc: {opcua: "opc.tcp://127.0.0.1:4840", username: ems, password: "${PLC_PASSWORD}"}
  # broker: {mqtt: "tcp://127.0.0.1:1883"}

# Prices per kWh, in any one currency. The first rate that applies wins.
tariff:
  import:
    - {price: 0.32, days: mon-fri, from: "07:00", to: "21:00"}
    - {price: 0.18}
  export: 0.06

# Prices and forecasts from elsewhere, best first. What none gives is learned from the meters.
# forecasts:
#   - {file: forecast.csv}

grid:
  max_import_kw: 50
  max_export_kw: 30
  # peak_charge_per_kw: 12
  points:
    # Registers count from 0. The value is raw * scale, so watts need 0.001.
    power_kw: {via: meter, input: 52, type: float32, scale: 0.001}

storage:
  - id: battery
    capacity_kwh: 100
    min_kwh: 10
    max_kwh: 95
    max_charge_kw: 25
    max_discharge_kw: 25
    charge_efficiency: 0.95
    discharge_efficiency: 0.95
    cost_per_kwh: 0.03        # wear, on discharge
    points:
      soc_percent: {via: inverter, input: 0, scale: 0.1}
      power_kw: {via: inverter, input: 2, type: int32, scale: 0.001}
      setpoint_kw: {via: inverter, holding: 0, type: int32, scale: 0.001}
      # For the device's own watchdog, which must stop it if this computer dies.
      heartbeat: {via: inverter, holding: 2}

renewables:
  - id: pv
    max_kw: 30
    points:                   # or, for a SunSpec inverter, just `sunspec: {via: inverter}`
      power_kw: {via: inverter, input: 4, type: int32, scale: 0.001}

# generators:
#   - id: diesel
#     min_kw: 10
#     max_kw: 40
#     cost_per_kwh: 0.45
#     start_cost: 2
#     min_up: 30m
#     points:
#       power_kw: {via: serial, input: 0, scale: 0.1}
#       setpoint_kw: {via: serial, holding: 0, scale: 0.1}
#       run: {via: serial, coil: 0}
