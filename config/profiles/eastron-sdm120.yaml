# Eastron SDM120 single-phase meter: active power (register 30013), in W, import positive.
points:
  power_kw: {input: 12, type: float32, scale: 0.001}
