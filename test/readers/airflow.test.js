import { test } from 'uvu';
import { testWith } from '../support/needs.js';
import { assertValuesSurvive } from '../support/tools.js';

testWith(test, ['airflow'], 'airflow: a value reaches Airflow as it was set, or is refused', () =>
  assertValuesSurvive('airflow', { file: 'airflow.cfg', section: 'smtp', key: 'smtp_password', olds: ['old'] }),
);

test.run();
