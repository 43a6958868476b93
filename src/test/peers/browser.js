// One Chromium tab. Each input line is a JSON array of a command and its arguments, and is answered by one line of JSON.
// Usage: node browser.js CHROMIUM
const readline = require("node:readline");
const { chromium } = require("playwright-core");

const PATIENCE_MS = 60000;

(async () => {
  const browser = await chromium.launch({ executablePath: process.argv[2] });
  // The zone is not the site's, so that a time on the wrong clock shows.
  const context = await browser.newContext({ timezoneId: "Asia/Tokyo", reducedMotion: "reduce" });
  context.setDefaultTimeout(PATIENCE_MS);
  let page;
  let errors;
  let requests;

  const commands = {
    async open(address, width, colorScheme) {
      await page?.close();
      page = await context.newPage();
      [errors, requests] = [[], []];
      page.on("pageerror", (error) => errors.push(error.message));
      // A refused request is the page's to handle.
      page.on("console", (line) => line.type() === "error" && !line.text().startsWith("Failed to load") && errors.push(line.text()));
      page.on("request", (request) => requests.push(request.url()));
      await page.setViewportSize({ width: Number(width), height: 900 });
      await page.emulateMedia({ colorScheme });
      await page.goto(address);
    },
    click: (selector) => page.click(selector),
    fill: (selector, text) => page.fill(selector, text),
    choose: (selector, value) => page.selectOption(selector, value),
    text: async (selector) => (await page.locator(selector).filter({ visible: true }).allInnerTexts()).join(" ").replace(/\s+/g, " "),
    evaluate: (expression) => page.evaluate(expression),
    errors: () => errors,
    requests: () => requests,
  };

  for await (const line of readline.createInterface({ input: process.stdin })) {
    const [command, ...values] = JSON.parse(line);
    try {
      console.log(JSON.stringify({ value: (await commands[command](...values)) ?? null }));
    } catch (error) {
      console.log(JSON.stringify({ error: error.message }));
    }
  }
  await browser.close();
})();
