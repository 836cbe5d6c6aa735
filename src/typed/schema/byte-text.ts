// Reads and writes bytes as base64 or hex.

/** What bytes look like as text. Base64 may leave out its padding. */
export const BYTES_PATTERN = {
  hex: '^(?:[0-9a-fA-F]{2})*$',
  base64: '^(?:[A-Za-z0-9+/]{4})*(?:[A-Za-z0-9+/]{2}(?:==)?|[A-Za-z0-9+/]{3}=?)?$',
};

/** Bytes as text. */
export function formatBytes(bytes: Uint8Array, as: 'base64' | 'hex'): string {
  if (as === 'hex') return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
}

/** The bytes that a text spells, if it does. */
export function parseBytes(text: string, as: 'base64' | 'hex'): Uint8Array | undefined {
  if (as === 'hex') {
    if (text.length % 2 || /[^\da-f]/i.test(text)) return undefined;
    return Uint8Array.from(text.match(/../g) ?? [], (digits) => parseInt(digits, 16));
  }
  try {
    return /\s/.test(text) ? undefined : Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
  } catch {
    return undefined;
  }
}
