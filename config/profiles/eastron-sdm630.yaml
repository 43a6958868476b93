# Eastron SDM630 three-phase meter: total system power (register 30053), in W, import positive.
points:
  power_kw: {input: 52, type: float32, scale: 0.001}
