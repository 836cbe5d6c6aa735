// The dialect of airflow.cfg.
import { extend } from '../base.js';
import { python } from './python.js';
import { everySection, expandsVariables, sectionsOf, type SectionRules } from '../../syntax/dialect/tool-rules.js';

/** Airflow fills in the environment variables that are set. Nearly all have names in capitals. */
const RULES: SectionRules = { misreads: expandsVariables(/\$(?:[A-Z_][A-Z\d_]+\b|\{\w+\})/g) };

/** `airflow.cfg`. */
export const airflow = extend(
  {
    name: 'airflow',
    reader: 'Airflow',
    interpolation: 'basic',
    caseSensitiveKeys: true,
    lenientReferences: {},
    rulesIn: sectionsOf(everySection(RULES)),
  },
  python,
);
