// The text of `--help`.

/** What `--help` prints. */
export const HELP = `inikeep: edit INI-family files without losing a byte

Usage
  inikeep get FILE SECTION KEY [--all]   print a value
  inikeep set FILE SECTION KEY VALUE     change or add a key
  inikeep delete FILE SECTION [KEY]      remove a key or a section
  inikeep comment FILE SECTION KEY       comment a key out
  inikeep uncomment FILE SECTION KEY     revive a commented-out key
  inikeep list FILE [SECTION]            print the sections, or one's keys
  inikeep json FILE                      print the file as JSON
  inikeep check FILE...                  print errors and warnings

  SECTION is the text of the header, or '' for keys before the first one.
  FILE - filters standard input to standard output.

Options
  --dialect NAME     such as python, aws, git or literal (default: by name and text)
  --encoding NAME    such as windows-1252 or shift_jis (default: UTF-8 or UTF-16)
  --where KEY=VALUE  choose among repeated sections
  --sub CHILD        a key inside the nested block KEY
  --all              every occurrence, for get and uncomment
  --diff             print a unified diff and write nothing
  --create           create FILE if it is missing
  --stdin            take VALUE from standard input, which keeps it out of ps
  --raw              write VALUE without quotes or escapes
  -h, --help         print this help
  -v, --version      print the version

Examples
  inikeep set ~/.aws/config 'profile dev' region eu-west-1
  inikeep set ~/.aws/config default s3 20 --sub max_concurrent_requests --diff
  inikeep get wg0.conf Peer AllowedIPs --where PublicKey=AAAA=
  inikeep set ~/.aws/credentials dev aws_session_token --stdin < token.txt
  inikeep set setup.cfg tool:pytest addopts -- --verbose

Exit codes
  0 done, 1 not found, 2 bad usage, 3 invalid file or value, 4 I/O or lock failure
`;
