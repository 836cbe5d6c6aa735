import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parse } from '../../src/index.ts';
import { PROJECT, scratch } from '../support/basics.js';
import { withPage } from '../support/browser.js';
import { testWith } from '../support/needs.js';
import { output } from '../support/project.js';

function inPlayground(use) {
  const path = join(scratch(), 'playground.html');
  output(process.execPath, [join(PROJECT, 'examples/playground/build.js'), path]);
  return withPage(path, async (page) => {
    const textOf = (selector) =>
      page.evaluate(`[...document.querySelectorAll('${selector}')].map((part) => part.textContent).join('')`);
    await use({ ...page, textOf });
    const sent = page.events.filter(({ method }) => method === 'Network.requestWillBeSent');
    assert.is(sent.length, 1, 'only the page itself is loaded');
    assert.equal(
      page.events.filter(({ method }) => method === 'Runtime.exceptionThrown'),
      [],
    );
  });
}

const resize = ({ send }, width, height) =>
  send('Emulation.setDeviceMetricsOverride', { width, height, deviceScaleFactor: 1, mobile: false });
const choose = ({ evaluate }, fields) =>
  evaluate(`for (const [id, value] of Object.entries(${JSON.stringify(fields)})) {
    const field = document.getElementById(id);
    field.value = value;
    field.dispatchEvent(new Event('input'));
  }`);

/** Set SCREENSHOTS to a folder to get pictures. `wide.png` is the README's. */
async function picture({ send }, name) {
  const { SCREENSHOTS } = process.env;
  if (SCREENSHOTS) writeFileSync(join(SCREENSHOTS, name), (await send('Page.captureScreenshot')).data, 'base64');
}

const inBrowser = (title, use) => testWith(test, ['chromium'], title, () => inPlayground(use));

inBrowser('with the keyboard alone, a person tries each sample and changes an edit', async (page) => {
  const { press, textOf, send } = page;
  await resize(page, 1200, 880);
  assert.equal(
    [await textOf('#ours del'), await textOf('#ours ins')],
    ['- region = eu-north-1', '+ region = eu-west-3'],
  );
  assert.match(await textOf('#code'), "doc.set('profile kiln', 'region', 'eu-west-3');");
  assert.match(await textOf('#theirsSummary'), '2 comment lines lost');
  await picture(page, 'wide.png');
  await press('Tab');
  for (const [selector, expected] of [
    ['#ours ins', /^\+ {5}clay$/],
    ['#ours ins', /^\+ # parallelism = 32\+ # default_timezone = utc$/],
    ['#ours', /AAAA=[^]*BBBB=/],
  ]) {
    await press('Tab');
    await press('Enter');
    assert.match(await textOf(selector), expected);
  }
  assert.not.match(await textOf('#theirs'), 'AAAA');

  await press('Tab', 5);
  await press('Home');
  await press('Tab', 3);
  await send('Input.insertText', { text: 'CCCC=' });
  assert.is(await textOf('#ours ins'), '+ PublicKey = CCCC=');
  await press('Tab', 3);
  await press('Enter');
  assert.is(await textOf('#oursSummary'), 'Nothing changes.');
});

inBrowser('pasted text gets its dialect from the text, and the code that is shown makes the edit', async (page) => {
  const { evaluate, send, textOf } = page;
  const text = "[b]\nk = 1\nn=2\nlist =\n  it's\n[a]\n#k = 3\n";
  await evaluate(`source.focus(); source.select()`);
  await send('Input.insertText', { text });
  assert.equal(await evaluate(`[document.getElementById('name').value, dialect.placeholder]`), ['', 'python']);
  for (const fields of [
    { job: 'format' },
    { job: 'sortSections' },
    { job: 'add', section: 'b', key: 'list', item: '"a\\b"', separator: '\\n' },
    { job: 'remove', item: "it's" },
    { job: 'uncomment', section: 'a', key: 'k' },
    { job: 'commentOutDefaults', defaults: '[b]\nn = 2' },
  ]) {
    await choose(page, fields);
    const code = (await textOf('#code')).replace(/^import.*?;/, '');
    const doc = new Function('parse', 'text', 'defaults', `${code} return doc`)(parse, text, fields.defaults);
    const shown = await evaluate(
      `[...ours.querySelectorAll('span, ins')].map((line) => line.textContent.slice(2) + '\\n').join('')`,
    );
    assert.equal([doc.changed, shown], [true, String(doc)]);
  }
});

inBrowser('a dropped file stays text, and shows its diagnostics and refusals', async (page) => {
  const { evaluate, textOf } = page;
  const text = '[<img src=x onerror="document.title=1">]\r\nk = </script><b>\r\noops\r\n';
  await evaluate(`{
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([${JSON.stringify(text)}], 'tox.ini'));
    document.ondrop(new DragEvent('drop', { dataTransfer }));
  }`);
  assert.equal([await evaluate('dialect.placeholder'), await textOf('#ours del')], ['tox', '- k = </script><b>']);
  assert.match(await textOf('#diagnostics'), 'Line 3, error');
  assert.equal(await evaluate(`[document.querySelectorAll('img, b').length, document.title]`), [
    0,
    'inikeep playground',
  ]);
  await choose(page, { value: ' edge' });
  assert.match(await textOf('.refusal'), 'would drop the blanks');
});

inBrowser('it fits a narrow screen, and turns dark with the system', async (page) => {
  const { evaluate, send } = page;
  await resize(page, 340, 1750);
  await send('Emulation.setEmulatedMedia', { features: [{ name: 'prefers-color-scheme', value: 'dark' }] });
  await evaluate('samples.children[2].click()');
  await picture(page, 'narrow.png');
  const root = 'document.documentElement';
  assert.equal(await evaluate(`[${root}.scrollWidth <= 340, getComputedStyle(${root}).backgroundColor]`), [
    true,
    'rgb(20, 22, 26)',
  ]);
});

test.run();
