"""Writes or reads files as ConfigObj or QSettings does. Takes the program's name, and JSON on standard input."""
import json
import sys


def configobj(path, values):
    from configobj import ConfigObj

    file = ConfigObj(path, encoding="utf-8", interpolation=False)
    if values is None:
        return file.dict()
    file.update(values)
    file.write()


def qt(path, values):
    from PyQt5.QtCore import QSettings

    file = QSettings(path, QSettings.IniFormat)
    if values is None:
        found = {}
        for name in file.allKeys():
            section, _, key = name.rpartition("/")
            found.setdefault(section, {})[key] = file.value(name)
        return found
    for section, keys in values.items():
        for key, value in keys.items():
            file.setValue(f"{section}/{key}", value)
    file.sync()


def attempt(path, values):
    try:
        return globals()[sys.argv[1]](path, values)
    except Exception:
        return None


json.dump([attempt(*job) for job in json.load(sys.stdin)], sys.stdout)
