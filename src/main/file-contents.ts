// The table of headers and keys that leave no doubt about a file's reader.
import type { DialectName } from './built-in.js';

const AWS_KEY =
  /^(?:aws_\w+|sso_\w+|region|role_arn|source_profile|credential_(?:process|source)|login_session)[ \t]*=/m;

/**
 * The dialect of a file that has a header like the first pattern, and a line like the second if there is one. The
 * header's pattern sees the text between the brackets. The first match wins.
 */
export const FILE_CONTENTS: readonly (readonly [dialect: DialectName, header: RegExp, line?: RegExp])[] = [
  ['aws', /^(?:profile|sso-session) \S/, AWS_KEY],
  ['aws', /^default$/, /^(?:aws_access_key_id[ \t]*=|region[ \t]*=[ \t]*[a-z]{2}-[a-z-]+-\d\s*$)/m],
  ['setuptools', /^(?:options\.(?:extras_require|entry_points|package_data|packages\.find)|bdist_wheel|egg_info)$/],
  ['setuptools', /^(?:tool:pytest|tox:tox)$/],
  ['setuptools', /^options$/, /^(?:(?:install|python|setup)_requires|py_modules|package(?:s|_dir)|zip_safe)[ \t]*=/m],
  ['setuptools', /^metadata$/, /^(?:classifiers|long_description\w*|author_email|license_files?)[ \t]*=/m],
  ['tox', /^(?:tox$|testenv(?::|$))/],
  ['flake8', /^flake8$/],
  ['mypy', /^mypy(?:-|$)/],
  ['pytest', /^pytest$/],
  ['alembic', /^alembic$/, /^script_location[ \t]*=/m],
  ['platformio', /^(?:platformio$|env:)/, /^(?:board|platform|default_envs)[ \t]*=/m],
  ['supervisor', /^(?:supervisord$|program:)/, /^(?:command|nodaemon|logfile)[ \t]*=/m],
  ['wireguard', /^Interface$/, /^PrivateKey[ \t]*=/m],
  ['systemd', /^Service$/, /^ExecStart=/m],
  ['desktop', /^Desktop Entry$/],
  ['git', /^(?:remote|submodule) "/, /^[ \t]+url = /m],
  ['mysql', /^mysqld$/],
  ['go-ini', /^(?:auth\.(?:anonymous|generic_oauth)|unified_alerting)$/],
  ['go-ini', /^security$/, /^;?(?:disable_initial_admin_creation|disable_gravatar|INSTALL_LOCK)[ \t]*=/m],
  ['go-ini', /^paths$/, /^;?app_mode[ \t]*=/m],
  ['openssl', /^ *req *$/, /^distinguished_name[ \t]*=/m],
  ['literal', /^pgbouncer$/],
];
