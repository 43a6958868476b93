// A node-opcua client that is first refused as a stranger, and on "connect" browses, reads, writes and subscribes.
// Usage: node opcua-client.js HOME URL
const readline = require("node:readline");
const ua = require("node-opcua");

const [home, url] = process.argv.slice(2);
const certificates = new ua.OPCUACertificateManager({ rootFolder: home, automaticallyAcceptUnknownCertificate: true });

async function connect() {
  const client = ua.OPCUAClient.create({
    securityPolicy: ua.SecurityPolicy.Basic256Sha256,
    securityMode: ua.MessageSecurityMode.SignAndEncrypt,
    clientCertificateManager: certificates,
    connectionStrategy: { maxRetry: 0 },
  });
  await client.connect(url);
  return client.createSession({ type: ua.UserTokenType.UserName, userName: "ems", password: "open sesame" });
}

async function work(session) {
  const index = (await session.readNamespaceArray()).indexOf("urn:wolfwatt:plant");
  const power = { nodeId: `ns=${index};s=ess.power_kw`, attributeId: ua.AttributeIds.Value };
  const { references } = await session.browse("ObjectsFolder");
  console.log(`browsed ${references.map((reference) => reference.browseName.name)}`);
  console.log(`read ${(await session.read(power)).value.value}`);
  await session.write({
    nodeId: `ns=${index};s=ess.setpoint_kw`,
    attributeId: ua.AttributeIds.Value,
    value: { value: { dataType: ua.DataType.Double, value: -4 } },
  });
  const subscription = await session.createSubscription2({ requestedPublishingInterval: 100, publishingEnabled: true });
  const item = await subscription.monitor(power, { samplingInterval: 100 }, ua.TimestampsToReturn.Both);
  item.on("changed", (data) => console.log(`changed ${data.value.value}`));
}

(async () => {
  await connect().catch((error) => console.log(`refused ${error.message}`));
  for await (const line of readline.createInterface({ input: process.stdin })) {
    await work(await connect());
    console.log(`done ${line}`);
  }
  process.exit(0);
})();
