// The dialect of airflow.cfg.
import { extend } from './base.js';
import { python } from './python.js';

/** `airflow.cfg`. */
export const airflow = extend(
  {
    name: 'airflow',
    reader: 'Airflow',
    interpolation: 'basic',
    caseSensitiveKeys: true,
    naming: { lenientReferences: {} },
  },
  python,
);
