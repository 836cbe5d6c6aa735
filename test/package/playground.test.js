import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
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

// Set SCREENSHOT to a path to renew the README's picture.
testWith(
  test,
  ['chromium'],
  'with the keyboard alone, a person picks a node, changes its value and comments a key out',
  () =>
    inPlayground(async ({ send, evaluate, press, textOf }) => {
      await send('Emulation.setDeviceMetricsOverride', {
        width: 1200,
        height: 670,
        deviceScaleFactor: 1,
        mobile: false,
      });
      assert.is(await textOf('#chosen'), 'setuptools');
      await press('Tab', 6);
      await press('ArrowDown', 5);
      assert.is(await textOf('.marked'), 'version = 2.4.1\n');
      await press('Tab');
      await evaluate('document.activeElement.select()');
      await send('Input.insertText', { text: '2.5.0' });
      await press('Tab');
      await press('Enter');
      assert.equal([await textOf('del'), await textOf('ins')], ['- version = 2.4.1', '+ version = 2.5.0']);
      if (process.env.SCREENSHOT)
        writeFileSync(process.env.SCREENSHOT, (await send('Page.captureScreenshot')).data, 'base64');
      await press('Tab');
      await press('Enter');
      assert.equal([await textOf('ins'), await textOf('#toggle')], ['+ #version = 2.5.0', 'Uncomment']);
    }),
);

testWith(
  test,
  ['chromium'],
  'a dropped file stays text, keeps its line ends, and shows its diagnostics and refusals',
  () =>
    inPlayground(async ({ evaluate, textOf }) => {
      const text = '[<img src=x onerror="document.title=1">]\r\nk = </script><b>\r\noops\r\n';
      await evaluate(`{
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([${JSON.stringify(text)}], 'tox.ini'));
      document.ondrop(new DragEvent('drop', { dataTransfer }));
    }`);
      assert.equal([await textOf('#chosen'), await textOf('#text')], ['tox', text.replaceAll('\r', '')]);
      assert.match(await textOf('#diagnostics'), 'Line 3, error');
      assert.equal(await evaluate(`[document.querySelectorAll('img, b').length, document.title]`), [
        0,
        'inikeep playground',
      ]);
      await evaluate(`document.querySelector('#text .key').click(); value.value = ' edge'; set.click()`);
      assert.match(await textOf('#message'), 'would drop the blanks');
    }),
);

test.run();
