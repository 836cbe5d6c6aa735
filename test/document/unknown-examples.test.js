import { test } from 'uvu';
import { defineDialect, parse } from '../../src/index.ts';
import { example } from '../support/cases.js';

test(
  'a doubtful tail does not join the new value',
  example({
    dialect: 'ini',
    input: '[a]\nname = Isle #12\n',
    run(doc) {
      doc.set('a', 'name', 'Reef');
    },
    contains: ['name = Reef\n', '12'],
  }),
);

test(
  'the rest of an old password goes with it',
  example({
    dialect: 'ini',
    input: '[a]\npassword = abc #def\n',
    run(doc) {
      doc.set('a', 'password', 'new');
    },
    output: '[a]\npassword = new\n',
  }),
);

test(
  'a colon inside a key',
  example({
    dialect: 'ini',
    input: '[Shortcuts]\nWidth=3\nOpen: Recent=1\n',
    run(doc) {
      doc.set('Shortcuts', 'MenuBar', 'Disabled');
      return doc.get('Shortcuts', 'Open: Recent');
    },
    returns: '1',
    output: '[Shortcuts]\nWidth=3\nOpen: Recent=1\nMenuBar=Disabled\n',
  }),
);

test(
  'a blank as the delimiter is refused by default',
  example({
    dialect: 'ini',
    input: 'rompath roms\nvideo   opengl\n',
    run(doc) {
      doc.set('', 'video', 'soft');
    },
    throws: 'delimiters',
  }),
);

test(
  'a blank as the delimiter can be declared',
  example({
    dialect: 'ini',
    input: '',
    run() {
      const own = parse('rompath roms\nvideo   opengl\n', { dialect: defineDialect('ini', { delimiters: [' '] }) });
      own.set('', 'video', 'soft');
      return own.toString();
    },
    returns: 'rompath roms\nvideo   soft\n',
  }),
);

test(
  'a subsection is not handed to another section',
  example({
    dialect: 'ini',
    input: '[one]\nk = 1\n[two]\n[[sub]]\nx = 1\n',
    run(doc) {
      doc.deleteSection('two');
    },
    throws: true,
  }),
);

test(
  'a file that quotes everything',
  example({
    dialect: 'ini',
    input: 'video = "gl"\naudio = "alsa"\n',
    run(doc) {
      doc.set('', 'smooth', true);
    },
    output: 'video = "gl"\naudio = "alsa"\nsmooth = "true"\n',
  }),
);

test(
  'one field of an Unreal struct',
  example({
    file: 'PalWorldSettings.ini',
    input: '[/Script/Pal.Settings]\nOptionSettings=(ExpRate=1.0,ServerName="A, #1")\n',
    run(doc) {
      const list = doc.list('/Script/Pal.Settings', 'OptionSettings', { separator: ',', brackets: true, within: '()' });
      list.replace((item) => item.startsWith('ExpRate='), 'ExpRate=2.0');
      list.add('PvP=True');
    },
    output: '[/Script/Pal.Settings]\nOptionSettings=(ExpRate=2.0,ServerName="A, #1",PvP=True)\n',
  }),
);

test(
  'an argument with a blank in Exec',
  example({
    file: 'kiln.desktop',
    input: '[Desktop Entry]\nExec=kiln %U\n',
    run(doc) {
      doc.list('Desktop Entry', 'Exec', { separator: ' ' }).add('/my files/a', { before: '%U' });
    },
    output: '[Desktop Entry]\nExec=kiln "/my files/a" %U\n',
  }),
);

test.run();
