"""Reads files as their owners do. Takes a reader's name, and a JSON list of paths on standard input."""
import json
import sys


def configparser_reader(interpolation=None, **options):
    import configparser

    kinds = {"basic": configparser.BasicInterpolation, "extended": configparser.ExtendedInterpolation}

    def read(path):
        parser = configparser.ConfigParser(interpolation=interpolation and kinds[interpolation](), **options)
        parser.read(path, "utf-8")
        return {name: dict(parser[name]) for name in parser if name != parser.default_section or parser.defaults()}

    return read


def botocore_reader(whole=False):
    from botocore import configloader

    return configloader.load_config if whole else configloader.raw_config_parse


def glib_reader():
    from gi.repository import GLib

    def read(path):
        file = GLib.KeyFile()
        file.load_from_file(path, GLib.KeyFileFlags.KEEP_TRANSLATIONS)

        def value(group, key):
            try:
                return file.get_string(group, key)
            except GLib.Error:
                items = attempt(lambda name: file.get_string_list(group, name), key)
                return {"list": items} if items is not None and "\\;" in file.get_value(group, key) else None

        return {group: {key: value(group, key) for key in file.get_keys(group)[0]} for group in file.get_groups()[0]}

    return read


def attempt(read, path):
    try:
        return read(path)
    except Exception:
        return None


reader = globals()[sys.argv[1] + "_reader"](**json.loads(sys.argv[2]))
json.dump([attempt(reader, path) for path in json.load(sys.stdin)], sys.stdout)
