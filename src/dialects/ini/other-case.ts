// Finds a name in another letter case, for files whose readers differ on whether case matters.
import { NONE, type Model, type Row } from '../../core/model/index.js';
import { anyRow, indexRowsBy } from '../../core/model/row-index.js';

const rowsInLowerCase = /* @__PURE__ */ indexRowsBy((model, row) => {
  if (model.isHeader(row)) return [model.names.of(row).toLowerCase()];
  return model.isEntry(row) ? [`${model.sectionAt(row)}\n${model.names.of(row).toLowerCase()}`] : [];
});

/** The key of `section`, or without that the header, whose name differs from `name` only in case. Otherwise `NONE`. */
export function inOtherCase(model: Model, name: string, section?: string): Row {
  const twin = anyRow(model, rowsInLowerCase, (section === undefined ? '' : `${section}\n`) + name.toLowerCase());
  return twin && model.names.of(twin) !== name ? twin : NONE;
}
