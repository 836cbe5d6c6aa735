// A person's file: its `text`, and the `bytes` if it was opened.
import { parse } from 'inikeep';
import { codePage } from 'inikeep/code-pages';

/** The page refuses a larger file. */
export const MAX_BYTES = 10_000_000;

/** A browser is slow to lay out more than this in a text area. */
const MAX_TYPED = 200_000;

export const ENCODINGS = ['windows-1252', 'windows-1250', 'windows-1251', 'shift_jis', 'gbk', 'big5', 'euc-kr'];

/** The `encoding` option for a label, of which `''` is the default. */
export const encodingOf = (label) => (label ? codePage(label) : undefined);

/** The file that some bytes are. One that is too large has no text. */
export function fileOf(bytes, label) {
  if (bytes.length > MAX_BYTES) return { text: '', bytes };
  const text = parse(bytes, { encoding: encodingOf(label) }).toString();
  const utf8 = new TextEncoder().encode(text);
  return { text, bytes, isUtf8: utf8.length === bytes.length && utf8.every((byte, index) => byte === bytes[index]) };
}

/** Whether some of its bytes are no characters in the encoding that it was read in. */
export const needsEncoding = ({ text }) => !text.isWellFormed();

export const isLarge = ({ text, bytes }) => (bytes ?? text).length > MAX_TYPED;

/** Why a file cannot be changed by typing, if that is so. */
export function reasonForLock(file) {
  if (isLarge(file)) return 'The box shows only the start of this large file, so you cannot type in it.';
  if (file.bytes && !file.isUtf8)
    return 'This file is not in UTF-8, so typing in the box would change its other bytes.';
  return '';
}

/** What the text area shows of it. */
export const textForBox = (file) => (isLarge(file) ? file.text.slice(0, 5000) : file.text);
