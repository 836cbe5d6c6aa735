// The advice in messages that names something of the API. The command has its own words for each.

/** What a caller can do about a refusal. */
export const enum Cure {
  Encoding = 'the encoding option',
  InPlace = 'the inPlace option',
  ChooseSection = 'choose one from sections',
  ChooseDisabledKey = 'with list(...).uncomment(value)',
  ChooseDisabledSection = 'call uncomment on the comment node of one header',
  All = 'all: true',
  EditRepeats = 'change an item with list, add a line with append, or give all with setAll',
  AddItem = 'add the item with list',
  Separator = 'give the list a separator',
  Raw = 'use raw',
  IgnoreIncludes = "includes: 'ignore'",
  Ini = "dialect: 'ini'",
  Literal = "dialect: 'literal'",
  Python = 'the python dialect, or the one that suggestDialect gives',
  OwnDialect = ' or defineDialect',
  AsRead = 'as values() does',
  Backslashes = "defineDialect('ini', { continuation: 'backslash' })",
  SingleLines = "defineDialect('ini', { continuation: 'none' })",
  BlankDelimiter = "defineDialect('ini', { delimiters: [' '] })",
  OneDelimiter = "defineDialect('ini', { delimiters: ['='] }) or [':']",
  AnyNames = "defineDialect('wireguard', { knownNamesOnly: false })",
}
