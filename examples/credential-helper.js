// Starts and stops a session of temporary credentials in one AWS profile.
// Usage: aws sts get-session-token | node credential-helper.js start PROFILE
//        node credential-helper.js stop PROFILE
import { readFileSync } from 'node:fs';
import { IniError } from 'inikeep';
import { editAwsConfigSync } from 'inikeep/aws';

const [action, name] = process.argv.slice(2);

function start(profile) {
  const { AccessKeyId, SecretAccessKey, SessionToken, Expiration } = JSON.parse(readFileSync(0, 'utf8')).Credentials;
  // Keys without a token are a person's own, and would be gone after the session.
  if (profile.get('aws_access_key_id') && !profile.get('aws_session_token'))
    fail(`${name} has long-term keys; choose another profile for the session`);
  profile.setCredentials({
    accessKeyId: AccessKeyId,
    secretAccessKey: SecretAccessKey,
    sessionToken: SessionToken,
    expiration: new Date(Expiration),
  });
}

function stop(profile) {
  if (profile.get('aws_session_token')) profile.deleteCredentials();
}

function fail(message) {
  console.error(message);
  process.exit(1);
}

if (!['start', 'stop'].includes(action) || !name) fail('Usage: credential-helper.js start|stop PROFILE');

try {
  editAwsConfigSync((aws) => (action === 'start' ? start : stop)(aws.profile(name)));
} catch (error) {
  if (!(error instanceof IniError)) throw error;
  fail(error.message);
}
