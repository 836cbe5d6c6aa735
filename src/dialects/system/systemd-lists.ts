// The keys of systemd's files that are lists.
import { oneOf, type ListRule, type ListTable } from '../../syntax/dialect/index.js';

const ESCAPES: Partial<Record<string, string>> = { n: '\n', t: '\t', s: ' ' };

const WORDS: ListRule = {
  separator: ' ',
  addsUp: 'since-empty',
  remarks: 'words',
  quoting: {
    pattern: /"(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\[^])*'|\\[^]/g,
    read: (written) =>
      written
        .replace(
          /\\[^]|"((?:[^"\\]|\\[^])*)"|'((?:[^'\\]|\\[^])*)'/g,
          (all, double?: string, single?: string) => double ?? single ?? all,
        )
        .replace(/\\([nts"'\\])/g, (_, letter: string) => ESCAPES[letter] ?? letter),
    write: (item) => (/[\s"'\\]/.test(item) ? `"${item.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n')}"` : item),
  },
};

const DEPENDENCIES = oneOf(
  'After Before Wants Requires Requisite BindsTo PartOf Upholds Conflicts On(?:Failure|Success) JoinsNamespaceOf ' +
    'Propagates(?:Reload|Stop)To (?:Reload|Stop)PropagatedFrom (?:Requires|Wants)MountsFor',
);

const WORD_LISTS = oneOf(
  'Documentation (?:Wanted|Required|Upheld)By Alias Also Sockets SupplementaryGroups (?:Pass|Unset)Environment ' +
    '(?:ReadWrite|ReadOnly|Inaccessible|Exec|NoExec|Bind|BindReadOnly)Paths IPAddress(?:Allow|Deny) ' +
    '(?:Runtime|State|Cache|Logs|Configuration)Directory (?:Success|RestartPrevent|RestartForce)ExitStatus ' +
    '(?:Fallback)?(?:DNS|NTP) Domains CPUAffinity LogExtraFields',
);

/** A `~` turns the meaning of a whole line round, so the words of these keys are no items of their own. */
const FILTERS = oneOf(
  'CapabilityBoundingSet SystemCallFilter Restrict(?:AddressFamilies|Namespaces|FileSystems|NetworkInterfaces) DeviceAllow',
);

const ONE_ON_EACH_LINE = oneOf(
  '(?:Exec|Condition|Assert|Listen|Path)[A-Z]\\w+ On(?:Calendar|\\w+Sec) EnvironmentFile TemporaryFileSystem ' +
    '(?:Load|Set|Import)Credential(?:Encrypted)? Address Gateway VLAN MACVLAN VXLAN Tunnel ' +
    'SocketBind(?:Allow|Deny) OpenFile IO(?:Read|Write)(?:Bandwidth|IOPS)Max IODeviceWeight Bind(?:ReadOnly)? ' +
    'Volume Mount PublishPort Network Secret Label AddDevice AddHost PodmanArgs',
);

/** systemd's lists. All their lines count, and an empty one starts any list anew but that of a dependency. */
export const SYSTEMD_LISTS: ListTable = [
  [/^Environment$/, { ...WORDS, separator: ['\n', ' '], idOf: (item) => item.split('=')[0] }],
  [DEPENDENCIES, { ...WORDS, addsUp: 'all' }],
  [WORD_LISTS, WORDS],
  [/^AllowedIPs$/, { separator: [',', ' '], addsUp: 'since-empty', remarks: 'words' }],
  [FILTERS, { addsUp: 'since-empty', holdsWords: true, allowsAllIfEmpty: true }],
  [/^AmbientCapabilities$/, { addsUp: 'since-empty', holdsWords: true }],
  [ONE_ON_EACH_LINE, { addsUp: 'since-empty' }],
];
