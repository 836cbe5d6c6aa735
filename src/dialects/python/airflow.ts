// The dialect of airflow.cfg.
import { BASIC_REFERENCES } from '../../core/value/interpolation.js';
import { expandsVariables, inEverySection, type SectionRules } from '../../syntax/dialect/index.js';
import { extend } from '../base.js';
import { python } from './python.js';

/** Airflow fills in the environment variables that are set. Nearly all have names in capitals. */
const RULES: SectionRules = { misreads: expandsVariables(/\$(?:[A-Z_][A-Z\d_]+\b|\{\w+\})/g) };

/** `airflow.cfg`. */
export const airflow = extend(python, {
  name: 'airflow',
  reader: 'Airflow',
  ...BASIC_REFERENCES,
  caseSensitiveKeys: true,
  rulesIn: inEverySection(RULES),
});
