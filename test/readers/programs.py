"""Asks the program named in argv for one value of each [path, section, key] on stdin. No program gets past parsing.

The answer is null if the program has no such value, or refuses the file.
"""
import json
import os
import re
import subprocess
import sys
from ctypes import CDLL, POINTER, Structure, byref, c_char_p, c_int, c_long, c_void_p, create_string_buffer


def output(*command):
    result = subprocess.run(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, timeout=20)
    return result.stdout.decode()


def printed(*command):
    result = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, timeout=20)
    return result.stdout.decode().removesuffix('\n') if result.returncode == 0 else None


def last(pattern, text):
    return [None, *re.findall(pattern, text, re.M)][-1]


def text_of(function, *args):
    function.restype = c_char_p
    result = function(*args)
    return None if result is None else result.decode()


def unixodbc(path, section, key):
    value = create_string_buffer(1000)
    CDLL('libodbcinst.so.2').SQLGetPrivateProfileString(section.encode(), key.encode(), b'\1', value, 1000, path.encode())
    return None if value.value == b'\1' else value.value.decode()


def glib(path, section, key):
    from gi.repository import GLib
    file = GLib.KeyFile()
    try:
        file.load_from_file(path, GLib.KeyFileFlags.NONE)
        return file.get_string(section, key)
    except GLib.Error:
        return None


def sssd(path, section, key):
    lib = CDLL('libini_config.so.5')
    config, file, value = c_void_p(), c_void_p(), c_void_p()
    lib.ini_config_create(byref(config))
    lib.ini_config_file_open(path.encode(), 0, byref(file))
    # SSSD's options: stop at any error, let a repeat overwrite, and join no lines.
    if lib.ini_config_parse(file, 0, 0, 1, config):
        return None
    lib.ini_get_config_valueobj(section.encode(), key.encode(), config, 0, byref(value))
    return text_of(lib.ini_get_const_string_config_value, value, None) if value else None


def pacman(path, section, key):
    lines = printed('pacman-conf', '--config', path, '--repo', section, key)
    return lines.split('\n')[-1] if lines else None


def pgbouncer(path, section, key):
    # A bad last line stops it before it listens, and its log tells what it has read until then.
    with open(path, 'a') as file:
        file.write('\n!\n')
    log = output('/usr/sbin/pgbouncer', '-vv', path)
    with open(path, newline='') as file:
        is_read = f"{path}:{file.read().count(chr(10))})" in log
    return last(rf"parse_ini_file: '{key}' = '(.*)' ok:1$", log) if is_read else None


def pgbackrest(path, section, key):
    return last(r'^current: (.*)$', output('pgbackrest', f'--config={path}', 'help', 'backup', key))


def mercurial(path, section, key):
    from mercurial import config, error
    read = config.config()
    try:
        read.read(path.encode())
    except error.ConfigError:
        return None
    value = read.get(section.encode(), key.encode())
    return None if value is None else value.decode()


def uwsgi(path, section, key):
    # Without a socket, it ends after it has shown its options.
    return last(rf'^{key} = (.*)$', output('uwsgi-core', '--ini', path, '--show-config'))


class ConnectionOption(Structure):
    _fields_ = [(name, c_char_p) for name in ('key', 'variable', 'default', 'value', 'label', 'display')] + [('size', c_int)]


def libpq(path, section, key):
    os.environ.update(PGSERVICEFILE=path, PGSERVICE=section, PGSYSCONFDIR=os.path.dirname(path))
    defaults = CDLL('libpq.so.5').PQconndefaults
    defaults.restype = POINTER(ConnectionOption)
    for option in defaults():
        if option.key in (None, key.encode()):
            return None if option.value is None else option.value.decode()


def tlp(path, section, key):
    with open('/usr/share/tlp/tlp-readconfs') as file:
        # The path of the user's file is a constant of the script.
        script = file.read().replace('/etc/tlp.conf', path)
    return last(rf'^{re.escape(path)} L\d+: {key}="(.*)"$', output('perl', '-e', script))


def openssl(path, section, key):
    lib = CDLL('libcrypto.so.3')
    lib.NCONF_new.restype = c_void_p
    config = c_void_p(lib.NCONF_new(None))
    if lib.NCONF_load(config, path.encode(), byref(c_long())) <= 0:
        return None
    return text_of(lib.NCONF_get_string, config, section.encode(), key.encode())


def ceph(path, section, key):
    return printed('ceph-conf', '--conf', path, '--section', section, '--lookup', key)


def mpv(path, section, key):
    return last(rf'^ {key}=(.*)$', output('mpv', '--no-config', f'--include={path}', f'--show-profile={section}'))


def unless_refused(read):
    """Python's programs refuse a file by raising whatever they like."""
    def attempt(path, section, key):
        try:
            return read(path, section, key)
        except ImportError:
            raise
        except Exception:
            return None
    return attempt


@unless_refused
def barman(path, section, key):
    from barman.config import Config
    return Config(path).get(section, key)


@unless_refused
def carbon(path, section, key):
    from carbon.conf import Settings
    settings = Settings()
    settings.readFrom(path, section)
    return str(settings[key.upper()])


@unless_refused
def mopidy(path, section, key):
    from mopidy.config import _load, types
    return types.decode(_load([path], [], [])[section][key.lower()])


@unless_refused
def tuned(path, section, key):
    from tuned.profiles.loader import Loader
    return Loader(None, None, None, None, None)._load_config_data(path)[section][key]


@unless_refused
def mypy(path, section, key):
    from mypy.config_parser import parse_config_file
    from mypy.options import Options
    options = Options()
    parse_config_file(options, lambda: None, path, sys.stderr, sys.stderr)
    return getattr(options, key.lower())


read = globals()[sys.argv[1]]
json.dump([read(*question) for question in json.load(sys.stdin)], sys.stdout)
