import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { pathToFileURL } from 'node:url';
import { scratch } from './basics.js';

/** Opens a local page in Chromium, and gives `use` the means to drive it through the DevTools pipe. */
export async function withPage(path, use) {
  const flags = [
    '--headless',
    '--disable-gpu',
    '--no-first-run',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
    '--remote-debugging-pipe',
    `--user-data-dir=${scratch()}`,
  ];
  const browser = spawn('chromium', [...flags, ...(process.getuid() === 0 ? ['--no-sandbox'] : [])], {
    stdio: ['ignore', 'ignore', 'ignore', 'pipe', 'pipe'],
  });
  const [, , , commands, replies] = browser.stdio;
  const waiting = new Map();
  const events = [];
  let unread = '';
  replies.setEncoding('utf8').on('data', (text) => {
    const messages = (unread + text).split('\0');
    unread = messages.pop();
    for (const message of messages.map((json) => JSON.parse(json))) {
      if (message.id) waiting.get(message.id)(message);
      else events.push(message);
    }
  });

  let sessionId;
  async function send(method, params) {
    const id = waiting.size + 1;
    const reply = new Promise((resolve) => waiting.set(id, resolve));
    commands.write(`${JSON.stringify({ id, method, params, sessionId })}\0`);
    const { result, error } = await reply;
    if (error ?? result.exceptionDetails)
      throw new Error(`${method}: ${JSON.stringify(error ?? result.exceptionDetails)}`);
    return result;
  }
  const evaluate = async (expression) =>
    (await send('Runtime.evaluate', { expression, returnByValue: true, awaitPromise: true })).result.value;
  const CODES = { Tab: 9, Enter: 13, Home: 36 };
  async function press(key, times = 1) {
    for (let count = 0; count < times; count++) {
      for (const type of ['keyDown', 'keyUp'])
        await send('Input.dispatchKeyEvent', {
          type,
          key,
          windowsVirtualKeyCode: CODES[key],
          text: key === 'Enter' ? '\r' : undefined,
        });
    }
  }
  /** What a shortcut such as that for `paste` does. */
  const command = (name) => send('Input.dispatchKeyEvent', { type: 'rawKeyDown', commands: [name] });

  try {
    const { targetId } = await send('Target.createTarget', { url: 'about:blank' });
    ({ sessionId } = await send('Target.attachToTarget', { targetId, flatten: true }));
    for (const domain of ['Page', 'Network', 'Runtime']) await send(`${domain}.enable`);
    await send('Page.navigate', { url: pathToFileURL(path).href });
    await evaluate(
      `new Promise((resolve) => document.readyState === 'complete' ? resolve() : addEventListener('load', resolve))`,
    );
    return await use({ send, evaluate, press, command, events });
  } finally {
    sessionId = undefined;
    commands.write(`${JSON.stringify({ id: 0, method: 'Browser.close' })}\0`);
    await once(browser, 'exit');
  }
}
