// Turns a document into the bytes to save.
import { requireModel, type CoreDocument } from '../core/api/document.js';
import { faultsOf } from '../core/check/diagnostics.js';
import { exceedsLines, IniError, limitError, resolveLimits } from '../error/index.js';
/** What to save of an edited document, if anything. Where a file has errors we may have misread it, so an edit must lower their number. */
export function bytesToSave(document: CoreDocument): Uint8Array | undefined {
  if (!document.changed) return undefined;
  const model = requireModel(document);
  const left = faultsOf(model);
  const before = left.length > 0 ? faultsOf(model.asParsed()) : [];
  if (left.length > 0 && left.length >= before.length) throw new IniError(before.length > 0 ? before : left);
  return bytesWithinLimits(document);
}

/** The bytes of a document, unless it could not be read again with the same limits. */
export function bytesWithinLimits(document: CoreDocument): Uint8Array {
  const { limits, source, fullText: text } = requireModel(document);
  const most = resolveLimits(limits);
  const bytes = document.toBytes();
  if (bytes.length > most.bytes) throw limitError('bytes', most.bytes, source, 'result');
  if (exceedsLines(text, most.lines)) throw limitError('lines', most.lines, source, 'result');
  return bytes;
}
