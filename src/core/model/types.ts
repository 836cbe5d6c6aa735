// The public types of keys, values and options.
import type { CodePage } from '../../encoding/encoding.js';
import type { Limits, Range } from '../../error/index.js';
import type { Dialect } from '../../syntax/dialect/index.js';

/** A key, or `[parent, child]` inside a nested block. Names are never split on dots. */
export type Key = string | readonly [parent: string, child: string];

/** What can be written. `null` is a key without value. */
export type Value = string | number | bigint | boolean | null;

/** What `toObject` gives for a section: its keys. A nested block is an object, and several lines that all count are an array. */
export type SectionObject = Record<string, string | null | Record<string, string> | (string | null)[]>;

/** The sections of which each repeat is a thing of its own, in `wireguard` and `systemd`. */
type SeparateSection =
  | 'Peer'
  | 'Address'
  | 'Route'
  | 'RoutingPolicyRule'
  | 'Neighbor'
  | 'NextHop'
  | 'WireGuardPeer'
  | `Bridge${'VLAN' | 'FDB' | 'MDB'}`
  | `IPv6${'Prefix' | 'RoutePrefix' | 'AddressLabel'}`
  | 'DHCPServerStaticLease'
  | 'SR-IOV';

/** What `toObject` gives for a document: its sections by name. Several that are separate things, such as peers, are an array. */
export type DocumentObject = Record<string, SectionObject> & {
  [Name in SeparateSection]?: SectionObject | SectionObject[];
};

/** A section in which a repeated key is an array. */
export type SectionWithArrays = Record<string, SectionObject[string] | SectionObject[string][]>;

/** A document in which repeated sections and keys are arrays. */
export type ObjectWithArrays = Record<string, SectionWithArrays | SectionWithArrays[]>;

/** How new text looks where the file gives no example. */
export interface Style {
  /** The line end. */
  readonly eol?: '\n' | '\r\n' | '\r' | undefined;
  /** The delimiter with its blanks, such as `'='` or `' = '`. */
  readonly assign?: string | undefined;
  /** The blanks before a key. */
  readonly indent?: string | undefined;
  /** The comment marker with the blank after it, if any: `';'` or `'# '`. */
  readonly comment?: string | undefined;
  /** How much deeper than its key a continuation line or nested key is indented. */
  readonly continuation?: string | undefined;
}

/** The options of the core's `parse`. */
export interface CoreParseOptions {
  /** The format: a value from `inikeep/dialects`, or from `defineDialect`. */
  readonly dialect: Dialect;
  /** The encoding of bytes without a byte order mark, such as `'utf-16le'` or `codePage('shift_jis')`. The default is UTF-8. */
  readonly encoding?: string | CodePage | undefined;
  /** The file's name, for messages. */
  readonly source?: string | undefined;
  /** How new text looks where the file gives no example. */
  readonly style?: Style | undefined;
  /** Bounds on the size of the input. */
  readonly limits?: Limits | undefined;
}

/** The options of methods that write a value. */
export interface ValueOptions {
  /** Writes the text as it is, without quotes or escapes, so that the reader evaluates it. */
  readonly raw?: boolean | undefined;
}

/** Where a new line goes. A name stands for its first occurrence in `before` and its last in `after`. */
export interface LinePlacement<Handle> {
  /** Puts it above this one and its comment. */
  readonly before?: string | Handle | undefined;
  /** Puts it below this one. */
  readonly after?: string | Handle | undefined;
}

/** Where a new key, section or list item goes, and its comment. */
export interface Placement<Handle> extends LinePlacement<Handle> {
  /** A comment to write above it, without markers. */
  readonly comment?: string | undefined;
}

/** The options of methods that delete. */
export interface DeleteOptions {
  /** Whether comments go too. The default is `false` for a key and `true` for a section. */
  readonly comments?: boolean | undefined;
}

/** The options of `uncomment` and `uncommentSection`. */
export interface UncommentOptions {
  /** Revives every commented-out line of the key, as a list needs, or every commented-out section of the name. */
  readonly all?: boolean | undefined;
}

/** What a commented-out line would be without its marker: a key with its value, or the header of a section. */
export type Disabled =
  | { readonly key: string; readonly value: string | null; readonly section?: undefined }
  | { readonly section: string; readonly key?: undefined; readonly value?: undefined };

/** What `toTree` gives. */
export interface TreeData {
  /** The kind of the node, or `'document'`. */
  kind: 'document' | 'section' | 'entry' | 'continuation' | 'comment' | 'blank' | 'directive' | 'invalid';
  /** Where the node stands. */
  range: Range;
  /** The node's own line with its line end. Those of all nodes, in order, make up the file. */
  written: string;
  /** The name of a section. */
  name?: string;
  /** The key of an entry. */
  key?: string;
  /** The value of an entry, with references such as `%(home)s` left as they are. */
  value?: string | null;
  /** The text of any other line. */
  text?: string;
  /** The marker of a comment. */
  marker?: string;
  /** What a commented-out line would be. */
  disabled?: Disabled;
  /** The lines that hang under it. */
  children: TreeData[];
}

/** The keys of one section for `merge`. An array gives repeats, and an object a nested block. */
type MergeSection = Readonly<
  Record<
    string,
    Value | Readonly<Record<string, Value>> | readonly (Value | Readonly<Record<string, Value>>)[] | undefined
  >
>;

/** What `merge` takes in place of a document: sections by name, and an array for a repeated one. */
export type MergeObject = Readonly<Record<string, MergeSection | readonly MergeSection[] | undefined>>;

/** The options of `merge`. */
export interface MergeOptions {
  /** What becomes of a key that the document has already. The default is `'replace'`. */
  readonly existing?: 'replace' | 'keep' | undefined;
  /** The name that a single section gets here. The default is its own. */
  readonly as?: string | undefined;
}

/** The options of `format`. Each defaults to what is most common in the file. */
export interface FormatOptions {
  /** The delimiter with its blanks, such as `' = '`. */
  readonly assign?: string | undefined;
  /** Whether the delimiters of a section stand in one column. */
  readonly align?: boolean | undefined;
  /** How much deeper than its key a continued value is indented: blanks, or a number of spaces. */
  readonly indent?: string | number | undefined;
  /** The line end. */
  readonly eol?: '\n' | '\r\n' | '\r' | undefined;
}

/** A key and the name of its section. */
export interface KeyInSection {
  /** The text of the header. */
  readonly section: string;
  /** The key, as the file spells it. */
  readonly key: string;
}

/** A key in a section. */
export interface KeyContext {
  readonly section: string;
  readonly key: string;
}

/** The options of `diff`. */
export interface DiffOptions {
  /** Hides what looks secret. A diff in which that has hidden something cannot be applied. */
  readonly maskSecrets?: boolean | undefined;
}
