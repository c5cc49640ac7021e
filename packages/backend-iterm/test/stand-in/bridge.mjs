// JavaScript for Automation's view of the model: lazy object specifiers, held to the dictionary.
import { BUNDLE } from './model.mjs';

// The part of iTerm2's scripting dictionary that is simulated, in the spelling of JXA.
const DICTIONARY = {
  application: {
    elements: { windows: 'window' },
    read: { currentWindow: 'window', version: 'value', frontmost: 'value' },
    commands: { createWindowWithDefaultProfile: [['command'], 'window'], activate: [[]] },
  },
  window: {
    elements: { tabs: 'tab' },
    read: { id: 'value', bounds: 'value', currentTab: 'tab', currentSession: 'session' },
    write: ['bounds'],
    commands: { createTabWithDefaultProfile: [['command'], 'tab'], select: [[]] },
  },
  tab: {
    elements: { sessions: 'session' },
    read: { currentSession: 'session' },
    commands: { select: [[]] },
  },
  session: {
    read: Object.fromEntries(
      ['id', 'name', 'tty', 'columns', 'rows', 'contents'].map((name) => [name, 'value']),
    ),
    write: ['name', 'columns', 'rows'],
    commands: {
      splitVerticallyWithDefaultProfile: [['command'], 'session'],
      splitHorizontallyWithDefaultProfile: [['command'], 'session'],
      write: [['text', 'newline']],
      variable: [['named'], 'value'],
      setVariable: [['named', 'to']],
      select: [[]],
      close: [[]],
    },
  },
  value: {},
};

function raise(errorNumber, message) {
  throw Object.assign(new Error(message), { errorNumber });
}

const found = (object) => object ?? raise(-1728, "Can't get object.");
const each = (value, map) => (Array.isArray(value) ? value.map((v) => each(v, map)) : map(value));

/** The `Application` function of a script that runs on this simulated Mac. */
export function applicationFor(app) {
  // Any event starts the application.
  function send(event) {
    if (app.errorNumber) raise(app.errorNumber, 'Une erreur est survenue.');
    app.running = true;
    return event();
  }

  // An answer names a window and a session by id, but a tab by its index at that moment.
  function answer(type, object) {
    if (type === 'value' || !object) return object ?? null;
    if (type === 'window') return root.windows.byId(object.id);
    if (type === 'session') return answer('tab', object.tab).sessions.byId(object.id);
    return answer('window', object.window).tabs[object.window.tabs.indexOf(object)];
  }

  function perform(name, [known, type = 'value'], resolve, parameters = {}) {
    if (Object.keys(parameters).some((key) => !known.includes(key))) {
      raise(-1701, 'Named parameters must be in the dictionary.');
    }
    const result = answer(type, found(resolve())[name](parameters));
    if (name === 'createTabWithDefaultProfile') {
      app.sessions.find(({ id }) => id === app.closeOnNewTab)?.close();
    }
    return result;
  }

  function specifier(type, resolve) {
    const { elements = {}, read = {}, write = [], commands = {} } = DICTIONARY[type];
    return new Proxy(() => {}, {
      apply: () => send(() => each(resolve(), (object) => answer(type, object))),
      get(_, key) {
        if (type === 'application' && key === 'running') return () => app.running;
        if (key === 'byId') {
          return (id) => specifier(type, () => found(resolve().find((one) => one.id === id)));
        }
        if (/^\d+$/.test(key)) {
          return specifier(type, () => resolve()[key] ?? raise(-1719, 'Invalid index.'));
        }
        if (key in commands)
          return (given) => send(() => perform(key, commands[key], resolve, given));
        const inner = elements[key] ?? read[key];
        if (!inner) return specifier('value', () => raise(-1700, "Can't convert types."));
        return specifier(inner, () => each(resolve(), (object) => found(object)[key]));
      },
      set(_, key, value) {
        if (!write.includes(key)) raise(-10006, "Can't set that.");
        return send(() => Reflect.set(found(resolve()), key, value));
      },
    });
  }

  const root = specifier('application', () => app);
  return (id) => {
    if (id !== BUNDLE) return { activate: () => Object.assign(app, { frontApp: id }) };
    return app.installed ? root : raise(-2700, "Application can't be found.");
  };
}

/** The `$` and `ObjC` of such a script. */
export function objectiveC(app, stdin) {
  const string = (js) => ({ js });
  const UTF8 = 4;
  const $ = {
    NSUTF8StringEncoding: UTF8,
    NSFileHandle: { fileHandleWithStandardInput: { readDataToEndOfFile: Buffer.from(stdin) } },
    NSString: {
      alloc: {
        initWithDataEncoding: (data, code) =>
          string(data.toString(code === UTF8 ? 'utf8' : 'latin1')),
      },
    },
    NSWorkspace: {
      sharedWorkspace: {
        frontmostApplication: { bundleIdentifier: string(app.frontApp) },
        URLForApplicationWithBundleIdentifier: (id) => id,
      },
    },
    NSBundle: {
      bundleWithURL: () => ({
        objectForInfoDictionaryKey: (key) =>
          string({ CFBundleShortVersionString: app.version }[key]),
      }),
    },
  };
  return { $, ObjC: { import: () => {}, unwrap: ({ js }) => js } };
}
