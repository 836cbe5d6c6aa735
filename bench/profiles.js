import ini from 'ini';
import { parse } from '../dist/index.js';
import { readAwsConfig } from '../dist/aws.js';
import { awsProfile, flat } from './inputs.js';
import { judged, printTable, race } from './measure.js';

const [FEW, MANY] = [300, 3000];
const namesOf = (count) => Array.from({ length: count }, (_, index) => `team-${index}`);
const configOf = (count) => flat(Array.from({ length: count }, (_, index) => awsProfile(index)).join(''));
const SETTINGS = {
  sso_session: 'studio',
  sso_account_id: '111122223333',
  sso_role_name: 'Potter',
  region: 'eu-north-1',
};

const METHODS = {
  get: (profile) => profile.get('region'),
  exists: (profile) => profile.exists,
  credentialProvider: (profile) => profile.credentialProvider,
  toObject: (profile) => profile.toObject(),
  set: (profile) => profile.set('region', 'new'),
  comment: (profile) => (profile.comment = 'new'),
  setCredentials: (profile) => profile.setCredentials({ accessKeyId: 'i', secretAccessKey: 's' }, { replace: true }),
  delete: (profile) => profile.delete('output'),
  copyTo: (profile) => profile.copyTo(`${profile.name}-copy`),
  rename: (profile) => profile.rename(`${profile.name}-new`),
  remove: (profile) => profile.remove(),
};

/** Opening needs files, which are not what is measured. So the class is taken from one opening, and given texts. */
async function opener() {
  const missing = new URL('missing', import.meta.url);
  const { constructor: AwsConfig } = await readAwsConfig({ configFile: missing, credentialsFile: missing });
  return (text) => new AwsConfig(parse(text, { dialect: 'aws' }), parse('', { dialect: 'aws' }));
}

export async function profiles() {
  const open = await opener();
  const onEach = (count, method) => {
    const [text, names] = [configOf(count), namesOf(count)];
    return () => {
      const aws = open(text);
      for (const name of names) method(aws.profile(name));
      return String(aws.config).length;
    };
  };
  const rows = Object.entries(METHODS).map(([name, method]) => {
    const { few, many } = race({ few: onEach(FEW, method), many: onEach(MANY, method) });
    return [name, many.toPrecision(3), judged(`profiles, ${name}`, many / few, { atMost: 15 })];
  });
  printTable('A method on each of 3,000 profiles', ['method', 'ms', 'against 300'], rows);

  const [text, names] = [configOf(1000), namesOf(1000)];
  const { ours, theirs } = race({
    ours: onEach(1000, (profile) => Object.entries(SETTINGS).forEach(([key, value]) => profile.set(key, value))),
    theirs() {
      const object = ini.parse(text);
      for (const name of names) Object.assign(object[`profile ${name}`], SETTINGS);
      return ini.stringify(object).length;
    },
  });
  printTable(
    'Four keys set in each of 1,000 profiles (ms)',
    ['inikeep/aws', 'ini', 'ratio'],
    [[ours, theirs, ours / theirs].map((one) => one.toPrecision(3))],
  );
}
