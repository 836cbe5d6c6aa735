// The dialect of Klipper's and Moonraker's configs.
import { Kind } from '../../core/model/index.js';
import { lineWarning } from '../../syntax/dialect/index.js';
import { extend, SPACED_STYLE } from '../base.js';
import { NOT_STRICT, python } from './python.js';

/** Klipper's `printer.cfg`, and `moonraker.conf`. Klipper rewrites the block of `#*#` lines that ends the file. */
export const klipper = extend(python, {
  name: 'klipper',
  delimiters: [':', '='],
  inlineComments: ['#', ';'],
  ...NOT_STRICT,
  reader: 'Klipper',
  includeName: /^include /,
  tightComments: '#',
  // Klipper loads the sections in order, and these define what later ones use.
  orderMatters: /^(?:include|thermistor|adc_temperature|ads1x15|sx1509|multi_pin|board_pins) /,
  closingLine: /^#\*# <-+ SAVE_CONFIG/,
  style: { ...SPACED_STYLE, assign: ': ' },
  check: (line) =>
    line.kind === Kind.Entry && line.tail.startsWith('#')
      ? lineWarning('invalid-value', 'Klipper ends the value at this # and Moonraker does not; put a blank before it')
      : undefined,
});
