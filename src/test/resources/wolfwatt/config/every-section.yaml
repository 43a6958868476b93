# Opens every kind of section, so that the readers ask for every key that they know.
connections:
  serial: {modbus: "rtu:///dev/ttyUSB0"}
  plc: {opcua: "opc.tcp://127.0.0.1:4840"}
  broker: {mqtt: "ssl://127.0.0.1:8883"}
profiles:
  meter: {points: {power_kw: {input: "{at}"}}}
tariff: {import: [{price: 1}]}
forecasts:
  - {file: prices.csv, columns: {price: {from: Spot}}}
  - {url: "http://127.0.0.1:8000/prices"}
  - {via: serial, holding: 1000, column: load_kw}
  - {via: plc, node: "ns=2;s=Load", start_node: "ns=2;s=Start", step: 15m, column: load_kw}
  - {via: broker, topic: forecast}
load: {profile: {name: meter, via: serial, with: {at: 1}}}
grid:
  points:
    power_kw: {via: serial, input: 0}
    connected: {via: serial, input: 1}
    setpoint_kw: {via: serial, holding: 0, read_back: {input: 9}}
    heartbeat: {via: serial, holding: 1}
    constants:
      - {via: serial, holding: 2, value: 1}
      - {via: plc, node: "ns=2;s=Mode", value: 1, read_back: {node: "ns=2;s=Actual"}}
      - {via: broker, topic: mode, value: 1, read_back: {topic: actual}}
generators:
  - id: diesel
    max_kw: 10
    points:
      power_kw: {via: plc, node: "ns=2;s=Power"}
      running: {via: plc, node: "ns=2;s=Running"}
      setpoint_kw: {via: plc, node: "ns=2;s=Setpoint"}
      run: {via: serial, holding: 3}
      stop: {via: plc, node: "ns=2;s=Stop"}
      heartbeat: {via: plc, node: "ns=2;s=Beat"}
  - id: fc
    max_kw: 10
    points:
      power_kw: {via: broker, topic: fc/power}
      running: {via: broker, topic: fc/running}
      setpoint_kw: {via: broker, topic: fc/set}
      run: {via: broker, topic: fc/run}
      heartbeat: {via: broker, topic: fc/beat}
storage:
  - {id: ess, max_kwh: 10, max_charge_kw: 5, max_discharge_kw: 5, sunspec: {via: serial}}
renewables:
  - {id: pv, sunspec: {via: serial}}
