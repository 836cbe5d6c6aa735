import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parse, suggestDialect } from '../../src/index.ts';
import { PROJECT, scratch } from '../support/basics.js';
import { projects } from '../support/history.js';
import { corpus, find, testWith } from '../support/needs.js';
import { output, put } from '../support/project.js';

const run = (name, args, env) =>
  output(process.execPath, [join(PROJECT, 'examples', name), ...args], { env: { ...process.env, ...env } });

function update(name, text, wishes) {
  const path = put(scratch(), name, text);
  const printed = run('update-requirements.js', [path, ...wishes]).replaceAll(path, name);
  return { printed, text: readFileSync(path, 'utf8') };
}

test('the updater bumps a requirement where it is written, and keeps references, markers and remarks', () => {
  const before =
    '[options.extras_require]\nall =\n    %(test)s\n    oak-leaf\ntest =\n    Oak[bark] >= 1, <2 ; os_name == "nt"  # why\n';
  const { printed, text } = update('setup.cfg', before, ['oak=3']);
  assert.fixture(text, before.replace('1, <2', '3'));
  assert.match(printed, /^setup.cfg:6: [^\n]*\n?$/);
});

testWith(test, ['commits', 'the full run'], 'the updater changes only the requirements of public projects', () => {
  let count = 0;
  for (const { commits } of projects()) {
    // The commits are in order, so these are the newest and the oldest form of each file.
    const ends = [commits, commits.toReversed()].flatMap((all) => [
      ...new Map(all.map(({ file, after }) => [basename(file), after])),
    ]);
    for (const [name, before] of ends.filter(([name]) => /^(?:setup.cfg|tox.ini)$/.test(name))) {
      const wishes = [...new Set(before.match(/\w[\w.-]*/g))].map((word) => `${word}=99.1`);
      const { printed, text } = update(name, before, wishes);
      const [old, lines] = [before, text].map((one) => one.split('\n'));
      const changed = old.flatMap((line, index) => (line === lines[index] ? [] : [index + 1]));
      assert.is(lines.length, old.length);
      assert.equal(changed, [...new Set([...printed.matchAll(/^[\w.]+:(\d+):/gm)].map(([, line]) => Number(line)))]);
      const doc = parse(text, { dialect: suggestDialect(name) });
      const all = doc.sections().flatMap((section) => ['deps', 'install_requires'].map((key) => section.list(key)));
      const missed = all.flatMap((list) => list.values()).filter((item) => !/99\.1|[{/]|(?:^|\s)[-.]|\w \w/.test(item));
      assert.equal(missed, []);
      count += changed.length;
    }
  }
  assert.ok(count > 50, String(count));
});

testWith(
  test,
  ['botocore'],
  'botocore lists just the synced and the hand-kept profiles, and a second sync is idle',
  () => {
    const folder = scratch();
    const mine = '# Mine.\n[profile mine]\nregion = eu-west-1\n\n[sso-session work]\nsso_region = eu-west-1\n';
    const env = { AWS_CONFIG_FILE: put(folder, 'config', mine), AWS_SHARED_CREDENTIALS_FILE: join(folder, 'keys') };
    const rolesFrom = (first) =>
      Array.from({ length: 1000 }, (_, index) => ({
        accountName: `${index % 2 ? "Ann's Data Platform" : 'kiln'} ${first + index}`,
        accountId: String(1e11 + index),
        roleName: 'Potter',
      }));
    const sync = (roles) => run('sync-sso.js', ['work', put(folder, 'roles.json', JSON.stringify(roles))], env);
    const code = 'import botocore.session, json; print(json.dumps(botocore.session.Session().available_profiles))';
    for (const roles of [rolesFrom(0), rolesFrom(500)]) {
      sync(roles);
      const listed = JSON.parse(output(find('botocore'), ['-c', code], { env: { ...process.env, ...env } }));
      assert.equal(listed, ['mine', ...roles.map(({ accountName }) => `${accountName}/Potter`)]);
      assert.match(sync(roles), 'up to date');
      assert.ok(readFileSync(env.AWS_CONFIG_FILE, 'utf8').startsWith(mine));
    }
  },
);

testWith(test, ['corpus', 'botocore'], 'the credential helper gives botocore a session, and leaves no trace', () => {
  const Credentials = { AccessKeyId: 'I', SecretAccessKey: 'S', SessionToken: 'T=', Expiration: '2031-05-06T07:08Z' };
  const valid = corpus('aws').filter(({ bytes }) =>
    parse(bytes, { dialect: 'aws' }).diagnostics.every(({ severity }) => severity !== 'error'),
  );
  const started = [];
  for (const { name, bytes } of valid)
    for (const profile of ['default', 'session']) {
      const isCredentials = /credentials(?:__example.ini)?$/.test(name) && !name.includes('__home__');
      const before = isCredentials ? ['', String(bytes)] : [String(bytes), ''];
      const paths = before.map((text) => put(scratch(), 'file', text));
      const env = { ...process.env, AWS_CONFIG_FILE: paths[0], AWS_SHARED_CREDENTIALS_FILE: paths[1] };
      const texts = () => paths.map((path) => readFileSync(path, 'utf8'));
      const helper = (action) =>
        spawnSync(process.execPath, [join(PROJECT, 'examples/credential-helper.js'), action, profile], {
          env: { ...env, NODE_V8_COVERAGE: '' },
          input: JSON.stringify({ Credentials }),
          encoding: 'utf8',
        });
      const { status, stderr } = helper('start');
      if (status !== 0) {
        assert.match(stderr, /long-term keys|signs in by/, `${name}: ${stderr}`);
        assert.equal(texts(), before);
        continue;
      }
      started.push([...texts().map((text) => put(scratch(), 'file', text)), profile]);
      assert.is(helper('stop').status, 0);
      const kept = (text) => text.split(/\r?\n/).filter((line) => line.trim() && !/^\s*aws_|^\[default\]/.test(line));
      assert.equal(texts().map(kept), before.map(kept), name);
      if (profile === 'session')
        assert.equal(
          texts().map((text) => text.trimEnd()),
          before.map((text) => text.trimEnd()),
        );
    }
  const input = JSON.stringify(started);
  const answers = JSON.parse(output(find('botocore'), [join(PROJECT, 'test/aws/resolved.py')], { input }));
  assert.equal(
    answers.map(({ keys, error }) => error ?? keys),
    started.map(() => ['I', 'S', 'T=']),
  );
  assert.ok(started.length > valid.length * 1.5, `${started.length} of ${valid.length * 2}`);
});

test.run();
