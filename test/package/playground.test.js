import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { PROJECT, scratch } from '../support/basics.js';
import { withPage } from '../support/browser.js';
import { testWith } from '../support/needs.js';
import { output, put, userProject } from '../support/project.js';

/** What a person can do on the page, through the browser's own input and clipboard. */
function personAt({ send, evaluate, press, command }) {
  const on = (selector) => `document.querySelector(${JSON.stringify(selector)})`;
  const textsOf = (selector) =>
    evaluate(`[...document.querySelectorAll('${selector}')].map((part) => part.textContent)`);
  async function until(isDone) {
    for (let tries = 0; !(await isDone()); tries++) {
      assert.ok(tries < 800, 'the page does not get there');
      await setTimeout(25);
    }
  }
  async function click(selector) {
    const [x, y] = await evaluate(`{
      ${on(selector)}.scrollIntoView({ block: 'nearest' });
      const { x, y, width, height } = ${on(selector)}.getBoundingClientRect();
      [x + width / 2, y + height / 2];
    }`);
    for (const type of ['mousePressed', 'mouseReleased'])
      await send('Input.dispatchMouseEvent', { type, x, y, button: 'left', clickCount: 1 });
  }
  async function type(fields) {
    for (const [id, text] of Object.entries(fields)) {
      await evaluate(`${on(`#${id}`)}.focus(); ${on(`#${id}`)}.select()`);
      await send('Input.insertText', { text });
    }
  }
  const clipboard = () => evaluate('navigator.clipboard.readText()');
  return {
    ...{ textsOf, until, click, type, clipboard },
    textOf: async (selector) => (await textsOf(selector)).join(''),
    async paste(text) {
      await evaluate(`navigator.clipboard.writeText(${JSON.stringify(text)})`);
      await click('#source');
      for (const name of ['selectAll', 'paste']) await command(name);
    },
    async open(name, content) {
      const { result } = await send('Runtime.evaluate', { expression: 'file' });
      await send('DOM.setFileInputFiles', { objectId: result.objectId, files: [put(scratch(), name, content)] });
      await until(() => evaluate(`${on('#name')}.value === '${name}' && !file.value`));
    },
    choose: (id, value) =>
      evaluate(
        `${on(`#${id}`)}.value = '${value}'; ${on(`#${id}`)}.dispatchEvent(new Event('input', { bubbles: true }))`,
      ),
    valueOf: (id) => evaluate(`${on(`#${id}`)}.value`),
    async edit(job, fields = {}) {
      await evaluate(`job.value = '${job}'; job.dispatchEvent(new Event('input', { bubbles: true }))`);
      await type(fields);
      await click('#apply');
    },
    async copy(button = '#copy') {
      await click(button);
      await until(async () => (await textsOf(`${button} ~ small`)).join('').startsWith('Copied'));
      return clipboard();
    },
    async download(name) {
      const downloadPath = scratch();
      await send('Browser.setDownloadBehavior', { behavior: 'allow', downloadPath });
      await click('#download');
      await until(() => existsSync(join(downloadPath, name)));
      return readFileSync(join(downloadPath, name));
    },
    async tabTo(id) {
      await until(async () => (await press('Tab'), (await evaluate('document.activeElement.id')) === id));
    },
    resize: (width, height) =>
      send('Emulation.setDeviceMetricsOverride', { width, height, deviceScaleFactor: 1, mobile: false }),
    /** Set SCREENSHOTS to a folder to get pictures. `wide.png` is the README's. */
    async picture(name) {
      const { SCREENSHOTS } = process.env;
      if (SCREENSHOTS) writeFileSync(join(SCREENSHOTS, name), (await send('Page.captureScreenshot')).data, 'base64');
    },
  };
}

let path;

const inBrowser = (title, use) =>
  testWith(test, ['chromium'], title, () => {
    if (!path)
      output(process.execPath, [
        join(PROJECT, 'examples/playground/build.js'),
        (path = join(scratch(), 'playground.html')),
      ]);
    return withPage(path, async (page) => {
      await page.send('Browser.grantPermissions', { permissions: ['clipboardReadWrite', 'clipboardSanitizedWrite'] });
      await page.send('Emulation.setFocusEmulationEnabled', { enabled: true });
      const person = { ...page, ...personAt(page) };
      await person.resize(1200, 960);
      await use(person);
      const named = (name) => page.events.filter(({ method }) => method === name);
      assert.is(named('Network.requestWillBeSent').length, 1, 'only the page itself is loaded');
      assert.equal(named('Runtime.exceptionThrown'), []);
    });
  });

const AWS = '# Mine.\r\n[profile dev]\r\nregion = eu-north-1\r\n\r\n[profile ops]\noutput=json';
const REGION = { section: 'profile dev', key: 'region', value: 'eu-west-3' };
const EDITED = AWS.replace('north-1', 'west-3');

inBrowser('each sample shows its edit beside what npm ini makes of it', async ({ click, picture, textOf, textsOf }) => {
  assert.equal(await textsOf('#ours del, #ours ins'), ['region = eu-north-1', 'region = eu-west-3']);
  await picture('wide.png');
  for (const [index, selector, expected] of [
    [2, '#ours ins', /^ {4}clay$/],
    [3, '#ours ins', /^# parallelism = 32# default_timezone = utc$/],
    [4, '#ours', /AAAA=[^]*BBBB=/],
  ]) {
    await click(`#samples :nth-child(${index})`);
    assert.match(await textOf(selector), expected);
  }
  assert.not.match(await textOf('#theirs'), 'AAAA');
});

inBrowser(
  'a pasted file comes back byte for byte, by Copy, by Download and from a selection of the diff',
  async (person) => {
    await person.paste(AWS);
    await person.edit('set', REGION);
    assert.is(await person.copy(), EDITED);
    assert.is(String(await person.download('edited.ini')), EDITED);
    await person.evaluate(`navigator.clipboard.writeText('')`);
    await person.evaluate('ours.focus(); getSelection().selectAllChildren(ours)');
    await person.command('copy');
    assert.is(await person.clipboard(), EDITED);
  },
);

inBrowser('typing in the file keeps its line ends and the edits', async (person) => {
  await person.paste(AWS);
  await person.edit('set', REGION);
  await person.evaluate('source.focus(); source.setSelectionRange(7, 7)');
  await person.send('Input.insertText', { text: '\n# More.' });
  assert.is(await person.copy(), EDITED.replace('Mine.', 'Mine.\r\n# More.'));
});

inBrowser('a requirement joins the list of a pasted setup.cfg', async (person) => {
  const text = '[metadata]\nname = kiln\n\n[options]\ninstall_requires =\n    oak\n';
  await person.paste(text);
  await person.edit('add', { section: 'options', key: 'install_requires', item: 'elm' });
  assert.is(await person.copy(), `${text}    elm\n`);
});

inBrowser('errors come first, each with its line, and a click goes there', async (person) => {
  const warned = Array.from({ length: 6 }, (_, index) => `[profile ${index}]\nregion = a # near\n`).join('');
  await person.paste(`${warned}[profile a]\nregion = a\nregion = b\n[profile b\n`);
  const findings = await person.textsOf('#findings li');
  assert.match(findings[0], /^Line 15, error: \[profile a\] region/);
  assert.match(findings[1], /^Line 16, error: (?!\[profile a)/);
  assert.is(findings.length, 8);
  await person.click('#findings li:nth-child(2) button');
  assert.is(await person.evaluate('source.value.slice(source.selectionStart, source.selectionEnd)'), '[profile b');
  await person.picture('errors.png');
});

inBrowser('nothing changes until it is asked for', async (person) => {
  await person.paste(AWS);
  await person.type(REGION);
  assert.equal([await person.textOf('#oursSummary'), await person.copy()], ['Nothing has changed.', AWS]);
});

inBrowser('an AWS section without its first word gets a hint, unless the file holds credentials', async (person) => {
  await person.paste(AWS);
  await person.type({ section: 'prod' });
  assert.match(await person.textOf('#hint'), '"profile prod"');
  await person.paste('[dev]\naws_access_key_id = i\n');
  await person.type({ section: 'prod' });
  assert.not.match(await person.textOf('#hint'), 'profile');
});

inBrowser('edits add up and can be undone, and a refused one is left out', async (person) => {
  await person.paste(AWS);
  await person.edit('set', REGION);
  await person.edit('set', { value: ' edge' });
  assert.match(await person.textOf('#refusal'), 'would drop the blanks');
  await person.edit('delete', { section: 'profile ops', key: 'output' });
  for (const expected of [EDITED.replace('output=json', ''), EDITED, AWS]) {
    assert.is(await person.copy(), expected);
    await person.click('#undo');
  }
});

inBrowser('a sample or Clear sets your file aside with its edits, and one click brings them back', async (person) => {
  await person.paste(AWS);
  await person.edit('set', REGION);
  for (const button of ['#samples :nth-child(3)', '#clear']) {
    await person.click(button);
    await person.click('#back');
    assert.is(await person.copy(), EDITED);
  }
});

inBrowser('a file that is pasted into a sample takes its place', async (person) => {
  await person.evaluate(`navigator.clipboard.writeText(${JSON.stringify(AWS)})`);
  await person.click('#source');
  await person.command('paste');
  assert.is(await person.copy(), AWS);
  assert.match(await person.textOf('#copied'), 'as it was');
});

inBrowser('a dot names a nested key of an AWS file', async (person) => {
  await person.edit('set', { key: 's3.addressing_style', value: 'auto' });
  assert.match(await person.copy(), 's3 =\n    addressing_style = auto\n\n');
  assert.match(await person.textOf('#code'), "['s3', 'addressing_style']");
});

inBrowser('a repeat is pointed out in any file, and mending it is acknowledged', async (person) => {
  await person.paste('[db]\nhost = a\nhost = b\n');
  assert.match(await person.textOf('#findings'), /^Line 3, warning: this key is also on line 2/);
  await person.paste('[profile a]\nregion = a\nregion = b\n');
  await person.edit('mergeRepeats');
  assert.match(await person.textOf('#reading'), 'Your edits leave no error');
});

inBrowser('the code that is shown runs as it stands, and makes the same file', async (person) => {
  await person.paste("[b]\r\nk = 1\r\nn=2\r\nlist =\r\n  it's\r\n[a]\r\n#k = `${3}\\\r\n");
  for (const [job, fields] of [
    ['format'],
    ['sortSections'],
    ['add', { section: 'b', key: 'list', item: '"a\\b"', separator: '\\n' }],
    ['remove', { item: "it's" }],
    ['uncomment', { section: 'a', key: 'k' }],
    ['commentOutDefaults', { defaults: '[b]\nn = 2' }],
  ])
    await person.edit(job, fields);
  const code = await person.copy('#copyCode');
  assert.is(code, `${(await person.textsOf('#code span')).join('\n')}\n`);
  assert.is(code.match(/^doc\./gm).length, 6);
  assert.match(code, /^\/\/ npm install /);
  assert.is(output(process.execPath, [put(userProject(), 'shown.js', code)]), `${await person.copy()}\n`);
});

inBrowser('every comment line that npm ini drops is counted', async (person) => {
  await person.paste('#\n# region\n[profile dev]\n# a\n# a\n;\nregion = a\n');
  await person.edit('set', REGION);
  assert.match(await person.textOf('#theirsSummary'), ' 5 comment lines lost');
  assert.match(await person.textOf('#oursSummary'), ' 0 comment lines lost');
});

inBrowser('an opened file keeps its bytes in any encoding, and its name chooses the dialect', async (person) => {
  const text = '[options]\r\n# caf\xe9\r\nzip = 1\r\n';

  for (const encode of [(one) => Buffer.from(one, 'latin1'), (one) => Buffer.from(`\ufeff${one}`, 'utf16le')]) {
    await person.click('#clear');
    await person.open('setup.cfg', encode(text));
    await person.until(async () => (await person.textOf('#reading')).includes('setuptools'));
    await person.edit('set', { section: 'options', key: 'zip', value: '2' });
    assert.equal(await person.download('setup.cfg'), encode(text.replace('1', '2')));
  }
});

inBrowser('a dropped file stays text', async ({ evaluate, textOf }) => {
  const text = '[<img src=x onerror="document.title=1">]\r\nk = </script><b>\r\noops\r\n';
  await evaluate(`{
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([${JSON.stringify(text)}], 'tox.ini'));
    document.ondrop(new DragEvent('drop', { dataTransfer }));
  }`);
  assert.match(await textOf('#ours'), 'k = </script><b>');
  assert.match(await textOf('#findings'), 'Line 3, error');
  assert.equal(await evaluate(`[document.querySelectorAll('img, b').length, document.title]`), [
    0,
    'inikeep playground',
  ]);
});

inBrowser('the first job can be done by keyboard alone', async (person) => {
  await person.evaluate(`navigator.clipboard.writeText(${JSON.stringify(AWS)})`);
  await person.tabTo('source');
  for (const name of ['selectAll', 'paste']) await person.command(name);
  for (const [id, text] of Object.entries(REGION)) {
    await person.tabTo(id);
    await person.send('Input.insertText', { text });
  }
  await person.press('Enter');
  await person.tabTo('copy');
  await person.press('Enter');
  await person.until(async () => (await person.clipboard()) === EDITED);
});

inBrowser('on a phone the result comes into view, and the page turns dark with the system', async (person) => {
  await person.resize(340, 640);
  await person.send('Emulation.setEmulatedMedia', { features: [{ name: 'prefers-color-scheme', value: 'dark' }] });
  await person.paste(AWS);
  await person.edit('set', REGION);
  await person.picture('narrow.png');
  const seen = await person.evaluate(`{
    const root = document.documentElement;
    const isInView = ({ top, bottom }) => top >= 0 && bottom <= innerHeight;
    const parts = [...document.querySelectorAll('#copy, #ours ins')];
    [root.scrollWidth <= 340, getComputedStyle(root).backgroundColor, ...parts.map((part) => isInView(part.getBoundingClientRect()))];
  }`);
  assert.equal(seen, [true, 'rgb(20, 22, 26)', true, true]);
  assert.is(await person.copy(), EDITED);
});

const sections = (count) =>
  Array.from({ length: count }, (_, index) => `# About ${index}.\r\n[s${index}]\r\nk = old${index}\r\n\r\n`).join('');

inBrowser('a file of 2 MB takes an edit and comes back whole, whatever is typed in the box', async (person) => {
  const text = sections(50_000);
  assert.ok(text.length > 2e6);
  await person.open('big.ini', text);
  assert.match(await person.textOf('#lock'), 'only the start');
  await person.click('#source');
  await person.command('deleteBackward');
  await person.edit('set', { section: 's47000', key: 'k', value: 'new' });
  assert.ok((await person.textsOf('#ours > *')).length < 20);
  assert.ok(String(await person.download('big.ini')) === text.replace('old47000', 'new'));
});

inBrowser('a file that is too large is refused, with nothing to download', async (person) => {
  await person.open('huge.ini', '#'.repeat(10_000_001));
  assert.match(await person.textOf('#refusal'), /limit/);
  assert.equal(await person.evaluate('[download.disabled, copy.disabled]'), [true, true]);
});

inBrowser('a windows-1252 file asks for its encoding, and then gets the right bytes', async (person) => {
  const text = '[général]\nville = Genève\n';
  await person.open('app.ini', Buffer.from(text, 'latin1'));
  assert.match(await person.textOf('#lock'), 'Choose its encoding');
  await person.edit('set', { section: 'général', key: 'ville', value: 'Zürich' });
  assert.match(await person.textOf('#refusal'), 'encoding');
  assert.ok(await person.evaluate('copy.disabled'));
  await person.picture('encoding.png');
  await person.choose('encoding', 'windows-1252');
  await person.click('#apply');
  assert.equal(await person.download('app.ini'), Buffer.from(text.replace('Genève', 'Zürich'), 'latin1'));
  assert.is(await person.copy(), text.replace('Genève', 'Zürich'));
});

inBrowser('two edits far apart count as two lines', async (person) => {
  const text = sections(1100);
  await person.paste(text);
  for (const section of ['s1', 's1000']) await person.edit('set', { section, key: 'k', value: 'new' });
  assert.match(await person.textOf('#oursSummary'), /^2 lines out, 2 in/);
  assert.is(await person.copy(), text.replace(/old(?:1|1000)\b/g, 'new'));
});

inBrowser('after opening another file, going back reaches each with its edits', async (person) => {
  await person.paste(AWS);
  await person.edit('set', REGION);
  await person.open('other.ini', 'k = 1\n');
  await person.edit('set', { key: 'k', value: '2' });
  for (const expected of [EDITED, 'k = 2\n', EDITED]) {
    await person.click('#back');
    assert.is(await person.copy(), expected);
  }
});

inBrowser('undoing the deletion of everything brings back the line ends and the edits', async (person) => {
  await person.paste(AWS);
  await person.edit('set', REGION);
  await person.click('#source');
  for (const name of ['selectAll', 'deleteBackward']) await person.command(name);
  assert.is(await person.valueOf('source'), '');
  await person.command('undo');
  assert.is(await person.copy(), EDITED);
});

inBrowser('a paste replaces a UTF-16 file, whose box says why it is locked', async (person) => {
  await person.open('wide.ini', Buffer.from('\ufeffk = 1\n', 'utf16le'));
  assert.match(await person.textOf('#lock'), 'not in UTF-8');
  await person.paste(AWS);
  assert.is(String(await person.download('edited.ini')), AWS);
});

inBrowser('a paste keeps the chosen dialect, and drops the name of the file that it replaces', async (person) => {
  await person.choose('dialect', 'git');
  await person.paste('[a]\nk = 1\n');
  assert.match(await person.textOf('#reading'), 'read as git');
  await person.choose('dialect', '');
  await person.type({ name: 'setup.cfg' });
  await person.paste(AWS);
  assert.equal([await person.valueOf('name'), await person.copy()], ['', AWS]);
  assert.match(await person.textOf('#reading'), 'read as aws');
});

inBrowser('an edit that no longer applies is marked, stops no other, and can be dropped', async (person) => {
  await person.paste('[a]\nk = 1\n');
  await person.type({ name: '.gitconfig' });
  await person.edit('set', { section: 'a', key: 'k', value: ' edge' });
  await person.type({ name: 'setup.cfg' });
  assert.match(await person.textOf('#leftOut'), 'no longer applies');
  await person.edit('set', { key: 'n', value: '2' });
  await person.picture('left-out.png');
  await person.click('#leftOut button');
  assert.equal([await person.textOf('#leftOut'), await person.copy()], ['', '[a]\nk = 1\nn = 2\n']);
});

inBrowser('after a read, Copy gives the JSON, with one peer as an array too', async (person) => {
  await person.paste('[Peer]\nPublicKey = A=\n');
  await person.type({ name: 'wg0.conf' });
  await person.edit('read');
  assert.equal(JSON.parse(await person.copy()), { Peer: [{ PublicKey: 'A=' }] });
});

inBrowser('the page offers what a refusal names: one of several sections, and raw', async (person) => {
  const peers = '[Peer]\nPublicKey = A=\n[Peer]\nPublicKey = B=\n';
  await person.paste(peers);
  await person.choose('dialect', 'wireguard');
  await person.edit('set', { section: 'Peer', key: 'PublicKey', value: 'C=' });
  assert.match(await person.textOf('#refusal'), 'refuses');
  await person.edit('set', { which: '2' });
  assert.is(await person.copy(), peers.replace('B=', 'C='));
  await person.click('#clear');
  await person.paste('[a]\nk = 1\n');
  await person.edit('set', { section: 'a', key: 'k', value: 'x#y' });
  assert.match(await person.textOf('#refusal'), 'raw');
  for (const button of ['#raw', '#apply']) await person.click(button);
  assert.is(await person.copy(), '[a]\nk = x#y\n');
});

test.run();
