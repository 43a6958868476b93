"""A pymodbus device for tests: modbus_device.py tcp|rtu-over-tcp|rtu PORT

Units 1 and 2 are alike. Holding registers 0 to 999 and all coils start at 0. Input registers from
0 hold -12345 (54321 if unsigned) in every type and order, coded by pymodbus, 4 registers apart.
Input 200 is the float32 1500.5, and discrete input 3 is set.
"""
import sys

from pymodbus.datastore import ModbusSequentialDataBlock, ModbusServerContext, ModbusSlaveContext
from pymodbus.payload import BinaryPayloadBuilder
from pymodbus.server import StartSerialServer, StartTcpServer
from pymodbus.transaction import ModbusRtuFramer, ModbusSocketFramer

TYPES = ["16bit_int", "16bit_uint", "32bit_int", "32bit_uint", "64bit_int", "64bit_uint",
         "32bit_float", "64bit_float"]
# ABCD, CDAB, BADC and DCBA, as the order of bytes and the order of words.
ORDERS = [(">", ">"), (">", "<"), ("<", ">"), ("<", "<")]


def coded(kind, value, order):
    builder = BinaryPayloadBuilder(byteorder=order[0], wordorder=order[1])
    getattr(builder, "add_" + kind)(value)
    return (builder.to_registers() + [0, 0, 0])[:4]


def unit():
    inputs = [register for kind in TYPES for order in ORDERS
              for register in coded(kind, 54321 if "uint" in kind else -12345, order)]
    inputs += [0] * (200 - len(inputs)) + coded("32bit_float", 1500.5, ORDERS[0])
    return ModbusSlaveContext(
        ir=ModbusSequentialDataBlock(0, inputs),
        hr=ModbusSequentialDataBlock(0, [0] * 1000),
        di=ModbusSequentialDataBlock(0, [False, False, False, True] + [False] * 12),
        co=ModbusSequentialDataBlock(0, [False] * 16),
        zero_mode=True)


line, port = sys.argv[1:]
context = ModbusServerContext(slaves={1: unit(), 2: unit()}, single=False)
if line == "rtu":
    StartSerialServer(context=context, framer=ModbusRtuFramer, port=port, baudrate=19200)
else:
    framer = ModbusSocketFramer if line == "tcp" else ModbusRtuFramer
    StartTcpServer(context=context, framer=framer, address=("127.0.0.1", int(port)))
