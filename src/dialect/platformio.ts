// The dialect of platformio.ini.
import { extend } from './base.js';
import { checkBothMarkers, python } from './python.js';

/** `platformio.ini`. Its own references, such as `${env.flags}`, are read as written. */
export const platformio = extend(
  {
    name: 'platformio',
    comments: [';', '#'],
    inlineComments: [';', '#'],
    interpolation: 'basic',
    reader: 'PlatformIO',
    naming: { lenientReferences: {} },
    advice: { check: checkBothMarkers },
  },
  python,
);
