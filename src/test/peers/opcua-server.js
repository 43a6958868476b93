// A strict PLC on node-opcua: encrypted only, with a trust list and a user.
// Usage: node opcua-server.js HOME PORT, then one command a line on standard input.
const fs = require("node:fs");
const path = require("node:path");
const readline = require("node:readline");
const ua = require("node-opcua");

const [home, port] = process.argv.slice(2);
const { DataType, StatusCodes, VariantArrayType } = ua;
const trustList = (name) =>
  new ua.OPCUACertificateManager({ rootFolder: path.join(home, name), automaticallyAcceptUnknownCertificate: false });
let server;
let nodes;

function populate(space) {
  const namespace = space.registerNamespace("urn:plc");
  const plant = namespace.addObject({ organizedBy: space.rootFolder.objects, browseName: "Plant" });
  const add = (name, dataType, options) =>
    (nodes[name] = namespace.addVariable({
      componentOf: plant, browseName: name, nodeId: `s=${name}`, dataType,
      accessLevel: "CurrentRead", userAccessLevel: "CurrentRead", minimumSamplingInterval: 50, ...options,
    }));
  const reading = (name, type, value, status = StatusCodes.Good) =>
    add(name, type).setValueFromSource({ dataType: type, value }, status);
  const array = (name, type, get) =>
    add(name, type, {
      valueRank: 1,
      value: { get: () => new ua.Variant({ dataType: type, arrayType: VariantArrayType.Array, value: get() }) },
    });
  const setpoint = (name, declared, type, initial, takes = type) => {
    const access = "CurrentRead | CurrentWrite";
    const node = add(name, declared, { accessLevel: access, userAccessLevel: access });
    node.setValueFromSource({ dataType: type, value: initial });
    node.writeAttribute = (context, { value: data }, done) => {
      if (data.sourceTimestamp || data.serverTimestamp) return done(null, StatusCodes.BadWriteNotSupported);
      if (DataType[data.value.dataType] !== takes) return done(null, StatusCodes.BadTypeMismatch);
      node.setValueFromSource(data.value);
      console.log(`wrote ${name} ${takes} ${data.value.value}`);
      done(null, StatusCodes.Good);
    };
  };

  nodes = {};
  reading("Power", "Double", 12.5);
  reading("Level", "Double", 0);
  reading("Running", "Boolean", true);
  reading("Doubtful", "Double", 7, StatusCodes.UncertainLastUsableValue);
  reading("Broken", "Double", 7, StatusCodes.BadSensorFailure);
  reading("Label", "String", "offline");
  reading("LoadStart", "DateTime", new Date("2026-03-01T00:00:00Z"));
  array("Load", "Float", () => [10, 20, 30]);
  let reads = 0;
  array("Changing", "Double", () => [1772323200, 900, reads++]);
  for (let cell = 0; cell < 600; cell++) reading(`Cell${cell}`, "UInt16", cell);
  for (const type of ["Float", "Int16", "UInt32"]) setpoint(type, type, type, 0);
  setpoint("Boolean", "Boolean", "Boolean", false);
  setpoint("Stubborn", "Double", "Double", 0, "nothing");
  setpoint("Real", namespace.createDataType({ browseName: "REAL", isAbstract: false, subtypeOf: "Float" }).nodeId, "Float", 0);
}

async function start() {
  server = new ua.OPCUAServer({
    port: Number(port), host: "127.0.0.1", hostname: "localhost",
    securityPolicies: [ua.SecurityPolicy.Basic256Sha256],
    securityModes: [ua.MessageSecurityMode.SignAndEncrypt],
    allowAnonymous: false,
    userManager: {
      isValidUser(name, password) {
        console.log(`login ${name}`);
        return name === "ems" && password === "open sesame";
      },
    },
    serverCertificateManager: trustList("pki"),
    userCertificateManager: trustList("users"),
    serverCapabilities: { operationLimits: { maxNodesPerRead: 200 } },
  });
  await server.initialize();
  populate(server.engine.addressSpace);
  server.on("session_closed", (session) => console.log(`closed ${session.sessionName}`));
  await server.start();
}

const commands = {
  trust: (file) => server.serverCertificateManager.trustCertificate(fs.readFileSync(file)),
  admit: (file) => server.userCertificateManager.trustCertificate(fs.readFileSync(file)),
  set: (name, value) => nodes[name].setValueFromSource({ dataType: "Double", value: Number(value) }),
  restart: () => server.shutdown(0).then(start),
  watched: () => console.log(`subscriptions ${server.currentSubscriptionCount}`),
};

start().then(async () => {
  console.log("ready");
  for await (const line of readline.createInterface({ input: process.stdin })) {
    const [command, ...args] = line.split(" ");
    await commands[command](...args);
    console.log(`done ${line}`);
  }
  process.exit(0);
});
