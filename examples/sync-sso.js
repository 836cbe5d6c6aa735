// Keeps one profile for each SSO role in the AWS config, and leaves the hand-kept profiles alone.
// Usage: node sync-sso.js SESSION roles.json
// The JSON file holds an array of { accountName, accountId, roleName }.
import { readFile } from 'node:fs/promises';
import { editAwsConfig } from 'inikeep/aws';

const [session, file] = process.argv.slice(2);
const roles = JSON.parse(await readFile(file, 'utf8'));

const profiles = Object.fromEntries(
  roles.map(({ accountName, accountId, roleName }) => [
    `${accountName}/${roleName}`,
    { sso_session: session, sso_account_id: accountId, sso_role_name: roleName },
  ]),
);

const hasChanged = await editAwsConfig((aws) => {
  if (!aws.ssoSessions().includes(session)) throw new Error(`Run "aws configure sso-session" for ${session} first.`);
  const before = new Set(aws.profiles());
  aws.setFenced(`sso ${session}`, profiles);
  const after = new Set(aws.profiles());
  for (const name of after) if (!before.has(name)) console.log(`added ${name}`);
  for (const name of before) if (!after.has(name)) console.log(`removed ${name}`);
});

if (!hasChanged) console.log('The profiles are up to date.');
