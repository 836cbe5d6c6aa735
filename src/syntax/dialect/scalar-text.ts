// Reads and writes booleans and numbers as a dialect spells them.

/** How the reader spells booleans and numbers. */
export interface Scalars {
  /** Pairs such as `yes/no`, parted by spaces. New values get the first. */
  readonly booleans: string;
  readonly exactBooleans?: boolean;
  /** The word to write in place of one that some reader of the file would take wrongly. */
  readonly safeWord?: (word: string) => string;
  /** What an empty value means as a boolean, and whether any integer is one. */
  readonly looseBooleans?: 'empty' | 'empty-or-integer';
  /** Which of `0x10`, `010`, `1k` and `1_000` are integers. */
  readonly hex?: boolean;
  readonly octal?: boolean;
  readonly suffixes?: string;
  readonly pythonDigits?: boolean;
}

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
/** Turning more digits than this into a bigint takes noticeable time. */
const MAX_DIGITS = 10_000;

const pairsByScalars = new WeakMap<Scalars, string[][]>();

function pairsOf(scalars: Scalars): string[][] {
  const split = (pair: string): string[] => pair.split('/');
  if (!pairsByScalars.has(scalars)) pairsByScalars.set(scalars, scalars.booleans.split(' ').map(split));
  return pairsByScalars.get(scalars) ?? [];
}

function pairWith(text: string, scalars: Scalars): string[] | undefined {
  const fold = (word: string): string => (scalars.exactBooleans ? word : word.toLowerCase());
  return pairsOf(scalars).find((pair) => pair.some((word) => fold(word) === fold(text)));
}

/** A number or boolean as JavaScript prints it, spelled like `old`. It is `old` itself if that says the same. */
export function scalarLike(text: string, old: string, scalars: Scalars): string {
  if (/^-?0\d/.test(text)) return text;
  if (text === 'true' || text === 'false') {
    const value = text === 'true';
    const isSame = pairWith(old, scalars) && parseBoolean(old, scalars) === value;
    return isSame ? (scalars.safeWord?.(old) ?? old) : formatBoolean(value, old, scalars);
  }
  // Many programs take a leading zero for octal, whatever their parser does. A float drops the digits of a long number.
  const isInDoubt = old.length > 15 || text.length > 15 || (/^[+-]?0\d/.test(old) && !scalars.octal);
  if (!isInDoubt && parseNumber(old, scalars) === Number(text)) return old;
  return /^-?\d+$/.test(text) ? formatInteger(BigInt(text), old, scalars) : text;
}

/** The boolean that a text spells, if any. A key without value is a flag that is set. */
export function parseBoolean(text: string | null, scalars: Scalars): boolean | undefined {
  if (text === null) return true;
  const pair = pairWith(text, scalars);
  if (pair) return pair[0]?.toLowerCase() === text.toLowerCase();
  if (text === '' && scalars.looseBooleans) return false;
  const integer = scalars.looseBooleans === 'empty-or-integer' ? parseInteger(text, scalars) : undefined;
  return integer === undefined ? undefined : integer !== 0n;
}

/** A boolean in the words and the letter case of `old`, or else in the dialect's first. */
export function formatBoolean(value: boolean, old: string, scalars: Scalars): string {
  const pair = pairWith(old, scalars);
  const word = (pair ?? pairsOf(scalars)[0])?.[value ? 0 : 1] ?? String(value);
  if (!pair) return word;
  const lower = word.toLowerCase();
  const cased = old === old.toUpperCase() ? word.toUpperCase() : lower.replace(/^./, (first) => first.toUpperCase());
  const alike = old === old.toLowerCase() ? lower : cased;
  return scalars.safeWord?.(alike) ?? alike;
}

/** The integer that a text spells, if any. */
export function parseInteger(text: string, scalars: Scalars): bigint | undefined {
  const [, sign, body = '', suffix = ''] =
    (text.length <= MAX_DIGITS && /^([+-]?)(0x[\da-f]+|[\d_]+)([a-z]?)$/i.exec(text)) || [];
  const digits = withoutSeparators(body, scalars);
  const unit = unitOf(suffix, scalars);
  const isOctal = scalars.octal && /^0\d/.test(digits);
  const pattern = scalars.hex ? /^(?:0x[\da-f]+|\d+)$/i : /^\d+$/;
  if (!unit || !(isOctal ? /^[0-7]+$/ : pattern).test(digits)) return undefined;
  return BigInt(isOctal ? `0o${digits}` : digits) * unit * (sign === '-' ? -1n : 1n);
}

/** An integer in the base or with the unit of `old`, where it can be. */
export function formatInteger(value: bigint, old: string, scalars: Scalars): string {
  const sign = value < 0n ? '-' : '';
  const size = value < 0n ? -value : value;
  if (size === 0n || parseInteger(old, scalars) === undefined) return String(value);
  if (/^[+-]?0x/i.test(old))
    return `${sign}0x${/[A-F]/.test(old) ? size.toString(16).toUpperCase() : size.toString(16)}`;
  if (scalars.octal && /^[+-]?0\d+$/.test(old)) return `${sign}0${size.toString(8).padStart(old.length - 1, '0')}`;
  const suffix = /[a-z]?$/i.exec(old)?.[0] ?? '';
  const unit = unitOf(suffix, scalars) ?? 1n;
  return value % unit === 0n ? `${value / unit}${suffix}` : String(value);
}

/** The number that a text spells, if any. Too large a one is `null`. */
export function parseNumber(text: string, scalars: Scalars): number | null | undefined {
  const digits = withoutSeparators(text, scalars);
  if (scalars.pythonDigits && /^[+-]?(?:inf|infinity|nan)$/i.test(text))
    return Number(text.replace(/inf.*/i, 'Infinity'));
  const exact =
    DECIMAL.test(digits) && !(scalars.octal && /^[+-]?0\d+$/.test(digits)) ? digits : parseInteger(text, scalars);
  if (exact === undefined) return undefined;
  return Number.isFinite(Number(exact)) ? Number(exact) : null;
}

/** A number as text. Only Python reads those that are not finite. */
export function formatNumber(value: number): string {
  return Object.is(value, -0) ? '-0.0' : String(value).replace('Infinity', 'inf').replace('NaN', 'nan');
}

function withoutSeparators(text: string, scalars: Scalars): string {
  return scalars.pythonDigits ? text.replace(/(?<=\d)_(?=\d)/g, '') : text;
}

function unitOf(suffix: string, { suffixes = '' }: Scalars): bigint | undefined {
  const power = suffix ? suffixes.indexOf(suffix.toLowerCase()) + 1 : 0;
  return suffix && !power ? undefined : 1024n ** BigInt(power);
}
