// Refuses names and whole files that only look like what the caller means.
import { Cache, Refusal, unsupported, type Key, type Model, type Place } from '../core/model/index.js';
import { absentName } from '../core/model/several-things.js';
import { inOtherCase } from '../dialects/ini/other-case.js';
import { Cure, quote } from '../error/index.js';

const GODOT_NAME = /\.(?:godot|tscn|tres|import|gdextension)$|export_presets\.cfg$/;

/** Formats that only look like INI, each with the names and the lines that give it away. */
const OTHER_FORMATS: readonly (readonly [what: string, name: RegExp | undefined, line: RegExp])[] = [
  ["Godot's format", GODOT_NAME, /^\[gd_(?:scene|resource) |^config_version=\d/m],
  ["the format of Windows' registry", /\.reg$/i, /^\ufeff?(?:Windows Registry Editor Version|REGEDIT4)/],
  ["a format with += and -=, such as buildout's", undefined, /^[\w.-]+[ \t]+[+-]=|^\w+\+=/m],
];

/** Refuses any edit of a file in such a format. */
export function refuseOtherFormat(model: Model): void {
  const what = model.cache(OtherFormat).what;
  const cure = `to edit it, pass ${Cure.Literal} and spell each value yourself`;
  if (what) throw unsupported(`this file is in ${what}, which only looks like INI; ${cure}`);
}

class OtherFormat extends Cache {
  readonly what = OTHER_FORMATS.find(
    ([, name, line]) => name?.test(this.model.path ?? '') || line.test(this.model.parsedText),
  )?.[0];
}

/** Refuses to take a section or key for absent if the file has it in another letter case. */
export function refuseOtherCase(model: Model, place: Place, key?: Key): void {
  const name = model.pending?.hasSchema ? undefined : absentName(model, place, key);
  if (name === undefined) return;
  const section = model.lookup.nameOf(place);
  const twin = inOtherCase(model, name, model.lookup.hasSection(section) ? section : undefined);
  if (!twin) return;
  const cause = `the file has ${quote(model.names.of(twin))}, and its program may ignore case`;
  throw new Refusal('wrong-case', `${cause}; use that name, or pass ${Cure.Ini} if the two differ`, twin);
}
